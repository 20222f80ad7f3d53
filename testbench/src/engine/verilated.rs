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

pub(super) struct Library {
    new: unsafe extern "C" fn() -> *mut c_void,
    delete: unsafe extern "C" fn(*mut c_void),
    eval: unsafe extern "C" fn(*mut c_void, u64, *mut [u64; 2]) -> bool,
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
        let mut outputs = [0; 2];
        // SAFETY: the handle is live until `drop`, and the shim writes exactly two words.
        let settled = unsafe { (self.library.eval)(self.handle, inputs, &raw mut outputs) };
        settled.then(|| u128::from(outputs[1]) << 64 | u128::from(outputs[0]))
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
