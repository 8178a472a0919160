/* The variants of fft.frag. C and GLSL both include this file. */
#define TW_FFT_FIRST 0
#define TW_FFT_BETWEEN 1
#define TW_FFT_TURN 2 /* The first step along the second axis. */
#define TW_FFT_LAST 3
