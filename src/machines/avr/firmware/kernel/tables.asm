; Wave tables. Each starts a page of 256 bytes, so a look-up only has to set ZL.

.macro saw_page                 ; @0 is what each harmonic keeps of the one before, beyond a saw's own 1/n
.set keep = @0
.set scale = PEAK / atan(keep / sqrt(1 - keep * keep))
.repeat 128, i
.set even = i * pi / 64
.set odd = even + pi / 128
        .db     round(scale * atan(keep * sin(even) / (1 - keep * cos(even)))), round(scale * atan(keep * sin(odd) / (1 - keep * cos(odd))))
.endrepeat
.endmacro

.org 0x380

; A quarter of a cosine. The entries lie half a step in, so the quarter mirrors without repeating one.
cosine:
.repeat 32, i
        .db     round(PEAK * cos((4 * i + 1) * pi / 256)), round(PEAK * cos((4 * i + 3) * pi / 256))
.endrepeat

; A saw for each octave. The higher it is played, the rounder it is, or its harmonics would pass half the
; sample rate and fold back out of tune.
.align 128
saws:
.repeat 6, octave
        saw_page pow(0.2, exp2(octave) / 64.0)
.endrepeat

; For the high byte of a STEP, the page of the saw that suits it.
saw_pages:
.repeat 128, i
.set suited = high(2 * saws) + min(log2(max(2 * i, 1)), 5)
        .db     suited, suited
.endrepeat
