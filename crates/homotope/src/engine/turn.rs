//! Turns in the narrowest integers that hold them.

/// A turn mod r. The three greatest values are never turns, and are free for markers.
pub(crate) trait Turn: bytemuck::Pod + Eq + Send {
    const MAX: u32;
    fn new(value: u32) -> Self;
    fn get(self) -> u32;
    fn to_le(self) -> Self;
    fn buffer(buffers: &mut Buffers) -> &mut Vec<Self>;
}

/// Space for turns of each width.
#[derive(Default)]
pub(crate) struct Buffers(Vec<u8>, Vec<u16>, Vec<u32>);

impl Buffers {
    pub fn bytes(&self) -> usize {
        self.0.capacity() + 2 * self.1.capacity() + 4 * self.2.capacity()
    }
}

macro_rules! turns {
    ($($integer:ty: $field:tt),*) => {$(
        impl Turn for $integer {
            const MAX: u32 = <$integer>::MAX as u32;

            #[inline]
            fn new(value: u32) -> Self {
                value as Self
            }

            #[inline]
            fn get(self) -> u32 {
                self.into()
            }

            #[inline]
            fn to_le(self) -> Self {
                self.to_le()
            }

            #[inline]
            fn buffer(buffers: &mut Buffers) -> &mut Vec<Self> {
                &mut buffers.$field
            }
        }
    )*};
}
turns!(u8: 0, u16: 1, u32: 2);

/// Calls a function that is generic over [`Turn`] with the type that suits a quad system.
macro_rules! narrowest {
    ($function:ident($quads:expr $(, $argument:expr)*)) => {
        match $quads.r() {
            ..=252 => $function::<u8>($quads $(, $argument)*),
            253..=65_532 => $function::<u16>($quads $(, $argument)*),
            _ => $function::<u32>($quads $(, $argument)*),
        }
    };
}
pub(super) use narrowest;
