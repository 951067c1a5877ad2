//! What lies round and over the work: menus, notices, the fault picker and the theme.

use std::rc::Rc;

use super::action::{
    ChromeAction, DocumentsAction, Effect, LikelyFaults, Menu, Notice, NoticeKind, Offer, Sharing, StepperAction, Theme,
};
use super::outbox::Outbox;
use crate::document::Document;
use crate::storage::{Record, link};

const MOST_NOTICES: usize = 3;

#[derive(Clone, Default)]
pub struct Chrome {
    menu: Option<Menu>,
    theme: Theme,
    fault_picker: Option<Rc<LikelyFaults>>,
    /// Each with its id.
    notices: Vec<(u32, Rc<Notice>)>,
    notice_count: u32,
}

impl Chrome {
    pub(super) fn new(theme: Theme) -> Self {
        Self { theme, ..Self::default() }
    }

    pub fn menu(&self) -> Option<&Menu> {
        self.menu.as_ref()
    }

    pub fn theme(&self) -> Theme {
        self.theme
    }

    pub fn fault_picker(&self) -> Option<&Rc<LikelyFaults>> {
        self.fault_picker.as_ref()
    }

    pub fn notices(&self) -> &[(u32, Rc<Notice>)] {
        &self.notices
    }

    pub(super) fn update(&mut self, action: ChromeAction, document: &Document, out: &mut Outbox) {
        match action {
            ChromeAction::ToggleMenu(menu) if self.menu.as_ref() == Some(&menu) => self.menu = None,
            ChromeAction::OpenMenu(menu) | ChromeAction::ToggleMenu(menu) => self.menu = Some(menu),
            ChromeAction::CloseMenu => self.menu = None,
            ChromeAction::CloseMenuByChoice => self.close_menu_by_choice(out),
            ChromeAction::Share(_) if matches!(self.menu, Some(Menu::Share(_))) => self.menu = None,
            ChromeAction::Share(address) => {
                let sharing = sharing(&address, &Record::of(document));
                if let Sharing::Link(link) | Sharing::LocalLink(link) = &sharing {
                    out.ask_browser(Effect::CopyLink(link.clone()));
                }
                self.menu = Some(Menu::Share(sharing));
            }
            ChromeAction::SwitchTheme => {
                self.theme = if self.theme == Theme::Dark { Theme::Light } else { Theme::Dark };
                out.ask_browser(Effect::SetTheme(self.theme));
            }
            ChromeAction::ShowFaultPicker(likely) => self.fault_picker = Some(likely),
            ChromeAction::CloseFaultPicker => self.fault_picker = None,
            ChromeAction::Dismiss(id) => _ = self.take_notice(id),
            ChromeAction::Accept(id) => match self.take_notice(id).and_then(|notice| notice.offer.clone()) {
                Some(Offer::Download { name, text }) => out.download(name, text),
                Some(Offer::Restore(deleted)) => out.send(DocumentsAction::Restore(deleted)),
                Some(Offer::SkipUnknown(source)) => out.send(StepperAction::SkipUnknown(source)),
                None => {}
            },
        }
    }

    /// The focus goes back to the menu's button, as it should not after a click elsewhere.
    pub(super) fn close_menu_by_choice(&mut self, out: &mut Outbox) {
        if let Some(menu) = self.menu.take() {
            out.ask_browser(Effect::Focus(menu.opener()));
        }
    }

    pub(super) fn notify(&mut self, notice: Notice) {
        self.notice_count += 1;
        self.notices.retain(|(_, other)| other.text != notice.text);
        self.notices.push((self.notice_count, Rc::new(notice)));
        self.notices.drain(..self.notices.len().saturating_sub(MOST_NOTICES));
    }

    /// The id of the latest notice.
    pub(super) fn notice_count(&self) -> u32 {
        self.notice_count
    }

    pub(super) fn has_errors_up_to(&self, last: u32) -> bool {
        self.notices.iter().any(|(id, notice)| *id <= last && is_passing_error(notice))
    }

    /// For when the user has edited the model since: those errors are about acts that are over.
    pub(super) fn drop_errors_up_to(&mut self, last: u32) {
        self.notices.retain(|(id, notice)| *id > last || !is_passing_error(notice));
    }

    pub(super) fn start_afresh(&mut self) {
        *self = Self { theme: self.theme, notice_count: self.notice_count, ..Self::default() };
    }

    fn take_notice(&mut self, id: u32) -> Option<Rc<Notice>> {
        let at = self.notices.iter().position(|(own, _)| *own == id)?;
        Some(self.notices.remove(at).1)
    }
}

impl Menu {
    /// The id of the element that opens it.
    pub fn opener(&self) -> &'static str {
        match self {
            Self::Examples => "examples",
            Self::Documents => "documents",
            Self::Export => "export",
            Self::Share(_) => "share",
            Self::More => "more",
            Self::Automaton => "automaton",
            Self::Find => "find",
            Self::Context(_) | Self::Help => "canvas",
        }
    }
}

/// An error with an offer may be the only way to some work, so it stays.
fn is_passing_error(notice: &Notice) -> bool {
    notice.kind == NoticeKind::Error && notice.offer.is_none()
}

fn sharing(address: &str, record: &Record) -> Sharing {
    let Some(fragment) = link::fragment(record) else { return Sharing::TooLarge };
    let Some(rest) = address.strip_prefix("https://").or_else(|| address.strip_prefix("http://")) else {
        return Sharing::PageCopy;
    };
    let link = format!("{address}{fragment}");
    let host = rest.split(['/', ':']).next().unwrap_or_default();
    if link.len() > link::LONGEST {
        Sharing::TooLarge
    } else if host == "localhost" || host.starts_with("127.") || rest.starts_with("[::1]") {
        Sharing::LocalLink(link)
    } else {
        Sharing::Link(link)
    }
}
