//! `pins!` and `top!`, which the kit exports.

/// Declares a group of ports. Each doc comment also goes into the Verilog.
#[doc(hidden)]
#[macro_export]
macro_rules! __pins {
    (
        $(#[doc = $about:literal])*
        pub struct $name:ident $(<const $size:ident: usize>)? {
            $($(#[doc = $doc:literal])+ pub $field:ident: $signal:ty,)*
        }
    ) => {
        $(#[doc = $about])*
        #[derive(LogicInterface, Default)]
        pub struct $name $(<const $size: usize>)? {
            $($(#[doc = $doc])+ pub $field: $signal,)*
        }

        impl $(<const $size: usize>)? $crate::kit::derived::Packed for $name $(<$size>)? {
            fn drive(&mut self, inputs: &mut u64) {
                $($crate::kit::derived::Packed::drive(&mut self.$field, inputs);)*
            }

            fn sense(&self, outputs: &mut $crate::kit::derived::Outputs) {
                $($crate::kit::derived::Packed::sense(&self.$field, outputs);)*
            }
        }

        impl $(<const $size: usize>)? $crate::kit::derived::Part for $name $(<$size>)? {
            fn enter(&mut self) -> bool {
                false $(| $crate::kit::derived::Part::enter(&mut self.$field))*
            }

            fn follow(&mut self) -> $crate::kit::derived::Change {
                let mut change = $crate::kit::derived::Change::default();
                $(change |= $crate::kit::derived::Part::follow(&mut self.$field);)*
                change
            }
        }

        impl $(<const $size: usize>)? $crate::kit::derived::Described for $name $(<$size>)? {}

        impl $(<const $size: usize>)? $crate::kit::derived::Listed for $name $(<$size>)? {
            fn list(group: $crate::Group, ports: &mut Vec<$crate::Port>) {
                $($crate::kit::derived::add_port::<$signal>(ports, group, stringify!($field), concat!($($doc),+));)*
            }
        }
    };
}

/// Makes a [`Top`](crate::kit::Top) of a block that has a `clock`, the four groups of ports `pin`, `panel`, `analog`
/// and `bench`, and `fn new(options: &Options) -> Self`. The block of a family of chips may have one type parameter.
#[doc(hidden)]
#[macro_export]
macro_rules! __top {
    ($name:ident $(<$parameter:ident: $bound:path>)? { pin: $pin:ty, panel: $panel:ty, analog: $analog:ty }) => {
        impl $(<$parameter: $bound>)? $crate::kit::Top for $name $(<$parameter>)? {
            fn build(options: &$crate::Options) -> Self {
                Self::new(options)
            }

            fn ports() -> Vec<$crate::Port> {
                use $crate::{Group, kit::derived::Listed};
                let mut ports = Vec::new();
                $crate::kit::derived::add_port::<Signal<In, Clock>>(
                    &mut ports,
                    Group::Clock,
                    "clock",
                    "The system clock.",
                );
                <$pin>::list(Group::Pin, &mut ports);
                <$panel>::list(Group::Panel, &mut ports);
                <$analog>::list(Group::Analog, &mut ports);
                $crate::kit::BenchPins::list(Group::Bench, &mut ports);
                ports
            }

            fn drive(&mut self, mut inputs: u64) {
                use $crate::kit::derived::Packed;
                self.clock.next = (inputs & 1 == 1).into();
                inputs >>= 1;
                self.pin.drive(&mut inputs);
                self.analog.drive(&mut inputs);
                self.bench.drive(&mut inputs);
            }

            fn sense(&self) -> u128 {
                use $crate::kit::derived::Packed;
                let mut outputs = $crate::kit::derived::Outputs::default();
                self.pin.sense(&mut outputs);
                self.panel.sense(&mut outputs);
                self.analog.sense(&mut outputs);
                self.bench.sense(&mut outputs);
                outputs.word
            }
        }
    };
}

pub use {__pins as pins, __top as top};
