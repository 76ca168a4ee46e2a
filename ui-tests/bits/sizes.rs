// Neither of these is the size of a byte.
mod alias {
    #[allow(non_camel_case_types)]
    type u8 = u16;

    #[frex::ensures(result == 1 in frex::Bits)]
    fn size() -> usize {
        size_of::<u8>()
    }
}

mod function {
    fn size_of<T>() -> usize {
        core::mem::size_of::<T>() + 1
    }

    #[frex::ensures(result == 1 in frex::Bits)]
    fn size() -> usize {
        size_of::<u8>()
    }
}

fn main() {}
