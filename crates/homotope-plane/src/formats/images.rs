//! PGM and PNG images, as shades of grey.

use std::borrow::Cow;
use std::io::Cursor;

use homotope::Result;

use crate::domain::Raster;

pub(super) struct Image<'a> {
    pub width: usize,
    /// Row by row from the top. Each has one byte, or two with the high one first.
    samples: Cow<'a, [u8]>,
    /// The greatest value of a sample.
    white: u32,
    /// Grey, grey and alpha, three colours, or those and alpha.
    channels: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Pixel {
    /// From 0 for black to 1 for white: the mean of the colours.
    pub shade: f64,
    pub is_opaque: bool,
}

impl<'a> Image<'a> {
    pub fn is_one(bytes: &[u8]) -> bool {
        matches!(
            bytes,
            [0x89, b'P', b'N', b'G', ..]
                | [b'P', b'2' | b'5' | b'6', b' ' | b'\t' | b'\r' | b'\n' | b'#', ..]
        )
    }

    pub fn read(bytes: &'a [u8]) -> Result<Self> {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => read_png(bytes),
            _ if Self::is_one(bytes) => read_pgm(bytes),
            _ => Err(refusal!(Format, "the image is neither PGM nor PNG; save it as one of those")),
        }
    }

    /// Whether each pixel passes a test. The shades that pass must be one range.
    pub fn cells(&self, test: impl Fn(Pixel) -> bool) -> Vec<bool> {
        if self.channels > 1 || self.white > 255 {
            return self.pixels().map(test).collect();
        }
        let shade = |sample: u8| f64::from(sample) / f64::from(self.white);
        let passes = |&sample: &u8| test(Pixel { shade: shade(sample), is_opaque: true });
        let (least, most) = ((0..=255).find(passes).unwrap_or(255), (0..=255).rfind(passes).unwrap_or(0));
        self.samples.iter().map(|&sample| (least <= sample) & (sample <= most)).collect()
    }

    fn pixels(&self) -> impl Iterator<Item = Pixel> {
        let (size, colours) = (if self.white > 255 { 2 } else { 1 }, if self.channels > 2 { 3 } else { 1 });
        let value = |sample: &[u8]| sample.iter().fold(0, |value, &byte| value << 8 | u32::from(byte));
        self.samples.chunks_exact(size * self.channels).map(move |pixel| {
            let (colour, alpha) = pixel.split_at(size * colours);
            let sum: u32 = colour.chunks_exact(size).map(value).sum();
            Pixel {
                shade: f64::from(sum) / f64::from(colours as u32 * self.white),
                is_opaque: alpha.is_empty() || value(alpha) == self.white,
            }
        })
    }
}

fn read_png(bytes: &[u8]) -> Result<Image<'_>> {
    let damaged = |cause: png::DecodingError| refusal!(Format, "the PNG image cannot be read: {cause}");
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().map_err(damaged)?;
    let (width, (colour, depth)) = (reader.info().width as usize, reader.output_color_type());
    let cells = Raster::cells(width, reader.info().height as usize)?;
    // Deflate packs no more than about a thousand bytes into one, and a byte holds at most eight pixels.
    if cells / 8 / 1032 > bytes.len() {
        return Err(refusal!(Format, "the PNG image is cut short: it is too small for {cells} pixels"));
    }
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
    reader.next_frame(&mut samples).map_err(damaged)?;
    let white = if depth == png::BitDepth::Sixteen { 65535 } else { 255 };
    Ok(Image { width, samples: samples.into(), white, channels: colour.samples() })
}

fn read_pgm(bytes: &[u8]) -> Result<Image<'_>> {
    let mut rest = &bytes[2..];
    let [width, height, white] = ["width", "height", "greatest value"].map(|what| number(&mut rest, what));
    let (width, white, channels) = (width? as usize, white?, if bytes[1] == b'6' { 3 } else { 1 });
    if !(1..=65535).contains(&white) {
        return Err(refusal!(Format, "the greatest value of a pixel is {white}, not from 1 to 65535"));
    }
    let (count, size) = (channels * Raster::cells(width, height? as usize)?, if white > 255 { 2 } else { 1 });
    if bytes[1] != b'2' {
        // One byte ends the header. Programs on Windows have been known to write two.
        let start = if rest.starts_with(b"\r\n") && rest.len() == size * count + 2 { 2 } else { 1 };
        let samples = rest.get(start..start + size * count);
        let samples = samples
            .ok_or_else(|| refusal!(Format, "the image is cut short: it has fewer than {count} values"))?;
        return Ok(Image { width, samples: samples.into(), white, channels });
    }
    let mut samples = Vec::new();
    for _ in 0..count {
        samples.extend(&number(&mut rest, "next pixel")?.min(white).to_be_bytes()[4 - size..]);
    }
    Ok(Image { width, samples: samples.into(), white, channels })
}

/// Takes the next number, after any white space and comments.
fn number(rest: &mut &[u8], what: &str) -> Result<u32> {
    *rest = rest.trim_ascii_start();
    while rest.starts_with(b"#") {
        *rest = rest[rest.iter().take_while(|&&byte| byte != b'\n' && byte != b'\r').count()..]
            .trim_ascii_start();
    }
    let digits;
    (digits, *rest) = rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let number = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok());
    number.ok_or_else(|| refusal!(Format, "the PGM image has no number for its {what}"))
}
