//! Share links: `#v1=` and a record, compressed with zlib, in URL-safe Base64. A fragment never reaches a server.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::Record;

const MOST_BYTES: usize = 16 << 20;

/// Firefox refuses a longer address.
pub const LONGEST: usize = 1 << 20;

const CUT_OFF: &str =
    "This link is cut off or damaged, so it cannot be opened. Ask for the whole link, or for the file.";

/// `None` if it would unpack to more than a link may.
pub fn fragment(record: &Record) -> Option<String> {
    let text = Some(record.to_text(0.0)).filter(|text| text.len() <= MOST_BYTES)?;
    Some(format!("#v1={}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(text.as_bytes(), 6))))
}

/// `None` if the fragment is no share link.
pub fn open(fragment: &str) -> Option<Result<Record, String>> {
    let rest = fragment.strip_prefix("#v")?;
    let (version, data) = rest.split_once('=').unwrap_or((rest, ""));
    Some(match version.parse::<u32>() {
        Ok(1) => unpack(data),
        Ok(_) => Err("This link was made by a newer version of Forewarn.".to_owned()),
        Err(_) if version.is_empty() => Err(CUT_OFF.to_owned()),
        Err(_) => return None,
    })
}

fn unpack(data: &str) -> Result<Record, String> {
    // A link at the end of a sentence takes the full stop or the bracket with it.
    let packed = URL_SAFE_NO_PAD.decode(data.trim_end_matches(['.', ',', ')', '=', ';'])).map_err(|_| CUT_OFF)?;
    let bytes = decompress_to_vec_zlib_with_limit(&packed, MOST_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => "This link unpacks to more than the limit of 16 MB. Ask for the file.",
        _ => CUT_OFF,
    })?;
    Record::parse("The link", str::from_utf8(&bytes).map_err(|_| CUT_OFF)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::examples::EXAMPLES;

    #[test]
    fn a_link_opens_whole_and_every_cut_is_noticed() {
        let record =
            Record { observations: vec!["a".to_owned(), "泵".to_owned()].into(), ..Record::new(EXAMPLES[0].model()) };
        let link = fragment(&record).unwrap();
        assert_eq!(open(&format!("{link}).")), Some(Ok(record)));
        (2..link.len()).for_each(|end| assert_eq!(open(&link[..end]), Some(Err(CUT_OFF.to_owned())), "cut at {end}"));
        assert_eq!((open(""), open("#verdict")), (None, None));
        assert!(open("#v2=AAAA").unwrap().unwrap_err().contains("newer version"));
    }

    #[test]
    fn a_link_that_unpacks_past_the_limit_is_refused() {
        let bomb = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; MOST_BYTES + 1], 1));
        assert!(open(&format!("#v1={bomb}")).unwrap().unwrap_err().contains("16 MB"));
    }

    /// Users hold links like this one, so it must open for ever.
    #[test]
    fn a_version_1_link_still_opens() {
        let record = open(include_str!("version-1.link").trim()).unwrap().unwrap();
        let text = crate::document::text::write(&record.model, 0);
        assert_eq!(text, "initial: ok\nfaulty: dead\nunobservable: wear\nok run ok\nok wear dead\n");
        assert_eq!(*record.observations, ["run"]);
    }
}
