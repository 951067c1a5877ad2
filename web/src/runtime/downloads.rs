//! Handing files to the user.

use gloo_timers::callback::Timeout;
use js_sys::Array;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, Element, HtmlCanvasElement, HtmlElement, HtmlImageElement, Url,
};

use super::browser::document;
use crate::drawing::svg::Picture;

/// The attribute of the page's root element in which a copy of the page carries a document, as a share link.
pub const EMBEDDED_LINK: &str = "data-link";

const PNG_SCALE: f64 = 3.0;
const LONGEST_PNG_SIDE: f64 = 4096.0;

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

pub fn text(name: &str, text: &str) -> Result<(), JsValue> {
    download_url(name, &blob_url(text, "application/octet-stream")?)
}

pub async fn png(name: &str, picture: &Picture) -> Result<(), JsValue> {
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

/// The page as its file has it, with the document inside. The one-file page holds all that it needs.
pub fn page_copy(name: &str, link: &str) -> Result<(), JsValue> {
    let page: Element = document().document_element().ok_or("no page")?.clone_node_with_deep(true)?.unchecked_into();
    page.remove_attribute("data-theme")?;
    let root = page.query_selector("#app")?.ok_or("no root")?;
    root.set_text_content(None);
    root.set_attribute(EMBEDDED_LINK, link)?;
    text(name, &format!("<!doctype html>\n{}\n", page.outer_html()))
}
