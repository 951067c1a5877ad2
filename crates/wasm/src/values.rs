//! Values and errors on their way to and from JavaScript.

use forewarn_core::Error;
use forewarn_formats::ErrorKind;
use js_sys::{ArrayBuffer, JSON, Map, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

/// The bytes of a file that is given as text, a `Uint8Array` or an `ArrayBuffer`.
pub fn file_bytes(source: &JsValue) -> Option<Vec<u8>> {
    if let Some(bytes) = source.dyn_ref::<Uint8Array>() {
        return Some(bytes.to_vec());
    }
    if source.is_instance_of::<ArrayBuffer>() {
        return Some(Uint8Array::new(source).to_vec());
    }
    source.as_string().map(String::into_bytes)
}

/// Each file's name and bytes. A `Map` holds several, by name.
pub fn model_files(source: &JsValue) -> Result<Vec<(String, Vec<u8>)>, JsError> {
    let Some(files) = source.dyn_ref::<Map>() else { return Ok(vec![("model".into(), model_bytes(source)?)]) };
    let mut entries = Vec::new();
    files.for_each(&mut |file, name| entries.push((name, file)));
    let unnamed = || JsError::new("the keys of a Map of files are their names, as strings");
    entries.iter().map(|(name, file)| Ok((name.as_string().ok_or_else(unnamed)?, model_bytes(file)?))).collect()
}

fn model_bytes(source: &JsValue) -> Result<Vec<u8>, JsError> {
    file_bytes(source)
        .or_else(|| JSON::stringify(source).ok()?.as_string().map(String::into_bytes))
        .ok_or_else(|| JsError::new("a model is a string, a Uint8Array, an ArrayBuffer or a plain object"))
}

/// An argument that may be left out.
pub fn optional<T: Default + DeserializeOwned>(value: Option<impl Into<JsValue>>, what: &str) -> Result<T, JsError> {
    value.map_or_else(|| Ok(T::default()), |value| from_js(value.into(), what))
}

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue, what: &str) -> Result<T, JsError> {
    serde_wasm_bindgen::from_value(value).map_err(|error| JsError::new(&format!("cannot read {what}: {error}")))
}

pub fn unknown_format(format: &str) -> JsError {
    JsError::new(&format!("`{format}` is not a known format"))
}

pub fn explain(error: Error) -> JsError {
    let advice = match error {
        Error::TooManyStates { .. } => "; max_states raises the limit",
        Error::TooManyBeliefs { .. } => "; max_beliefs raises the limit",
        Error::OutOfMemory { .. } => "; max_memory raises the limit",
        _ => "",
    };
    JsError::new(&format!("{error}{advice}"))
}

pub fn explain_reading(error: forewarn_formats::Error) -> JsError {
    let advice = match error.kind() {
        ErrorKind::TooManyStates => "; max_states raises the limit",
        ErrorKind::OutOfMemory => "; max_memory raises the limit",
        _ => "",
    };
    JsError::new(&format!("{error}{advice}"))
}
