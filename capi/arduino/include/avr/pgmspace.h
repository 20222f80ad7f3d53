// On a PC, program memory is ordinary memory. Some libraries define these macros themselves.
#ifndef Pgmspace_h
#define Pgmspace_h

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PROGMEM
#define PGM_P const char *
#define PSTR(text) (text)

#ifndef pgm_read_byte
#define pgm_read_byte(address) (*(const uint8_t *)(address))
#endif

#ifdef __cplusplus
extern "C++" {
// A table of strings is read in words, which on an AVR hold a pointer.
template <class Word> Word comseg_read_word(const void *address) { return *static_cast<const Word *>(address); }
template <class Word, class Target> uintptr_t comseg_read_word(Target *const *address) {
    return reinterpret_cast<uintptr_t>(*address);
}
}
#define COMSEG_READ_WORD(type, address) comseg_read_word<type>(address)
#else
#define COMSEG_READ_WORD(type, address) (*(const type *)(address))
#endif

#ifndef pgm_read_word
#define pgm_read_word(address) COMSEG_READ_WORD(uint16_t, address)
#endif
#ifndef pgm_read_dword
#define pgm_read_dword(address) COMSEG_READ_WORD(uint32_t, address)
#endif
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word

#define memcpy_P memcpy
#define strcpy_P strcpy
#define strncpy_P strncpy
#define strcat_P strcat
#define strcmp_P strcmp
#define strlen_P strlen
#define sprintf_P sprintf
#define snprintf_P snprintf

#endif
