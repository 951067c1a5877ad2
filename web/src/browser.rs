//! The browser's services, behind small functions.

use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, CanvasRenderingContext2d, File, FileList, HtmlCanvasElement, HtmlElement};
use web_sys::{HtmlImageElement, Storage, Url, Window};

use crate::drawing::svg::Picture;
use crate::keeping::library::{Store, Unsaved};

const PNG_SCALE: f64 = 3.0;
const LONGEST_PNG_SIDE: f64 = 4096.0;

pub fn window() -> Window {
    web_sys::window().expect_throw("the page runs in a window")
}

pub fn document() -> web_sys::Document {
    window().document().expect_throw("a window has a document")
}

pub fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id).map(JsCast::unchecked_into)
}

pub fn focus(id: &str) {
    element(id).map(|element| element.focus());
}

/// `None` where the user or the browser has turned it off.
pub struct BrowserStore(Option<Storage>);

impl BrowserStore {
    pub fn lasting() -> Self {
        Self(window().local_storage().ok().flatten())
    }

    pub fn of_this_tab() -> Self {
        Self(window().session_storage().ok().flatten())
    }
}

impl Store for BrowserStore {
    fn keys(&self) -> Vec<String> {
        let keys = self.0.iter().flat_map(|storage| (0..storage.length().unwrap_or(0)).map(|at| storage.key(at)));
        keys.filter_map(|key| key.ok()?).collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> Result<(), Unsaved> {
        self.0.as_ref().ok_or(Unsaved::Off)?.set_item(key, text).map_err(|_| Unsaved::Full)
    }

    fn remove(&self, key: &str) {
        self.0.iter().for_each(|storage| _ = storage.remove_item(key));
    }
}

pub fn files(list: Option<FileList>) -> Vec<File> {
    list.iter().flat_map(|list| (0..list.length()).filter_map(|at| list.get(at))).collect()
}

pub async fn read_file(file: &File) -> Result<(String, Vec<u8>), String> {
    let (name, limit) = (file.name(), forewarn_formats::ReadOptions::default().max_bytes);
    if file.size() > limit as f64 {
        return Err(format!(
            "{name} is larger than the limit of {} MB. On the command line, --max-file-size raises it.",
            limit >> 20
        ));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| format!("{name} could not be read."))?;
    Ok((name, Uint8Array::new(&buffer).to_vec()))
}

fn blob_url(text: &str, media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let url = Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
        &Array::of1(&text.into()),
        &options,
    )?)?;
    let spent = url.clone();
    Timeout::new(60_000, move || _ = Url::revoke_object_url(&spent)).forget();
    Ok(url)
}

fn download_url(name: &str, url: &str) -> Result<(), JsValue> {
    let link: HtmlElement = document().create_element("a")?.unchecked_into();
    link.set_attribute("href", url)?;
    link.set_attribute("download", name)?;
    link.click();
    Ok(())
}

pub fn download(name: &str, text: &str) -> Result<(), JsValue> {
    download_url(name, &blob_url(text, "application/octet-stream")?)
}

pub async fn download_png(name: &str, picture: &Picture) -> Result<(), JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&blob_url(&picture.to_file(), "image/svg+xml")?);
    JsFuture::from(image.decode()).await?;
    let size = picture.frame.size() * PNG_SCALE.min(LONGEST_PNG_SIDE / picture.frame.size().max_side());
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(size.width as u32);
    canvas.set_height(size.height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or("no canvas")?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, size.width, size.height)?;
    download_url(name, &canvas.to_data_url()?)
}

/// Whether it worked: a page that is not served securely has no clipboard.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// The page's address without its fragment.
pub fn address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn drop_fragment() {
    _ = window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address())));
}

pub fn fresh_id() -> String {
    format!("{:x}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e12) as u64)
}

/// In the user's own way of writing dates.
pub fn date_and_time(milliseconds: f64) -> String {
    let style = js_sys::JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    js_sys::Date::new(&milliseconds.into()).to_locale_string("default", &style).into()
}
