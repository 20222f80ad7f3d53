//! A Verilated core, loaded into this process through the functions of `shim.cpp`.

#![allow(unsafe_code)]

use std::error::Error;
use std::ffi::{CString, c_char, c_void};
use std::fs;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use comseg_synth::ScratchFolder;

use super::{LineCoverage, Simulator};

/// Verilator keeps a global note of the last context, which its constructors and destructors share.
static LIFECYCLE: Mutex<()> = Mutex::new(());

#[repr(C)]
struct Outputs {
    low: u64,
    high: u64,
}

/// Takes an instance and its inputs, and says whether the logic has settled.
type Step = unsafe extern "C" fn(*mut c_void, u64, *mut bool) -> Outputs;

pub(super) struct Library {
    new: unsafe extern "C" fn() -> *mut c_void,
    delete: unsafe extern "C" fn(*mut c_void),
    eval: Step,
    pulse: Step,
    /// Only a build that counts its lines has it. Its folder is made at once, since a later failure could not be
    /// reported.
    write_coverage: Option<(unsafe extern "C" fn(*mut c_void, *const c_char), ScratchFolder)>,
    /// Gets the counts of each instance as it ends.
    pub coverage: Option<Arc<LineCoverage>>,
}

impl Library {
    /// `path` must be a build of the shim.
    pub fn load(path: &Path) -> Result<Self, Box<dyn Error>> {
        // SAFETY: the shim defines these functions with these signatures. The library is never unloaded, since
        // Verilator leaves destructors with the threads that used it, so the pointers stay valid.
        unsafe {
            let library = std::mem::ManuallyDrop::new(libloading::Library::new(path)?);
            Ok(Library {
                new: *library.get(b"comseg_new")?,
                delete: *library.get(b"comseg_delete")?,
                eval: *library.get(b"comseg_eval")?,
                pulse: *library.get(b"comseg_pulse")?,
                write_coverage: match library.get(b"comseg_write_coverage") {
                    Ok(function) => Some((*function, ScratchFolder::new()?)),
                    Err(_) => None,
                },
                coverage: None,
            })
        }
    }
}

pub(super) struct Instance {
    library: Arc<Library>,
    handle: *mut c_void,
}

// SAFETY: an instance has a Verilator context of its own, and is used through `&mut` only.
unsafe impl Send for Instance {}

impl Instance {
    pub fn new(library: Arc<Library>) -> Self {
        let _lock = LIFECYCLE.lock().unwrap_or_else(PoisonError::into_inner);
        // SAFETY: the function has no preconditions.
        let handle = unsafe { (library.new)() };
        Instance { library, handle }
    }

    fn step(&mut self, function: Step, inputs: u64) -> Option<u128> {
        let mut settled = false;
        // SAFETY: the handle is live until `drop`, and the function is of the same library.
        let Outputs { low, high } = unsafe { function(self.handle, inputs, &raw mut settled) };
        settled.then(|| u128::from(high) << 64 | u128::from(low))
    }

    fn report_coverage(&self) -> Option<()> {
        let ((write, folder), coverage) = self.library.write_coverage.as_ref().zip(self.library.coverage.as_ref())?;
        let file = tempfile::NamedTempFile::new_in(folder.path()).ok()?;
        let path = CString::new(file.path().as_os_str().as_encoded_bytes()).ok()?;
        // SAFETY: the handle is live, and the path outlasts the call.
        unsafe { write(self.handle, path.as_ptr()) };
        fs::read_to_string(file.path()).ok().map(|counts| coverage.add(&counts))
    }
}

impl Simulator for Instance {
    fn eval(&mut self, inputs: u64) -> Option<u128> {
        self.step(self.library.eval, inputs)
    }

    fn pulse(&mut self, inputs: u64, outputs: &mut u128) -> bool {
        self.step(self.library.pulse, inputs).map(|new| *outputs = new).is_some()
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        let _lock = LIFECYCLE.lock().unwrap_or_else(PoisonError::into_inner);
        self.report_coverage();
        // SAFETY: the handle came from `new`, and is not used again.
        unsafe { (self.library.delete)(self.handle) }
    }
}
