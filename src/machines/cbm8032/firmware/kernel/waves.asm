; Waves and curves, all worked out by the assembler.

; The VOLUME at which a full swing of the DAC peaks at 0.35, as a typical note should.
NOMINAL = 178

; A bank is 16 pages of one wave, from nearly a sine (0) to bright (15). Stepping through the
; pages is the nearest that this CPU comes to a filter sweep.
;
; Harmonic h has the strength r ** h / h. The sum of them all is an arctangent.
.macro saw_bank middle, swing
    .repeat 16, page
        .set r = 1 - 0.85 * 2 ** (page / -4.0)
        .set scale = swing / atan(r / sqrt(1 - r * r))
      .repeat 256, i
        .byte middle + round(scale * atan(r * sin(i * pi / 128) / (1 - r * cos(i * pi / 128))))
      .endrepeat
    .endrepeat
.endmacro

SAWS:   saw_bank 128, 127

; A quarter of the size, so that four add up without overflow.
SMALL_SAWS:
        saw_bank 32, 31

; The odd harmonics alone.
SQUARES:
    .repeat 16, page
        .set r = 1 - 0.85 * 2 ** (page / -4.0)
        .set edge = 2 * r / (1 - r * r)
        .set scale = 100 / atan(edge)
      .repeat 256, i
        .byte 128 + round(scale * atan(edge * sin(i * pi / 128)))
      .endrepeat
    .endrepeat

; A sine, and a higher one that is struck anew each period and dies away: a resonance.
RESONANT:
    .repeat 16, page
        .set harmonic = 2 ** (0.75 + page / 4.5)
        .set strength = min(84, 21 * page)
      .repeat 256, i
        .byte 128 + round(68 * sin(i * pi / 128) + strength * (1 - i / 256.0) ** 2 * sin(harmonic * i * pi / 128))
      .endrepeat
    .endrepeat

; A byte times a fraction, about the middle. Any two entries add up to a byte about 128, with
; the carry ignored. Halves round to even, or a wave that passes through again and again would drift.
.macro weights fraction
    .repeat 256, i
        .set exact = min(i - 128, 126) * fraction
        .set whole = round(exact)
        .byte (64 + whole - (whole - exact == 0.5 && whole & 1)) & 255
    .endrepeat
.endmacro

QUARTER:        weights 0.25
THREE_EIGHTHS:  weights 0.375
HALF:           weights 0.5
THREE_QUARTERS: weights 0.75

; Stops a counter one short of wrapping.
HOLD:
    .repeat 256, i
        .byte min(i, 254)
    .endrepeat

; How many pages of a bank would alias at each pitch, at 64 cycles a sample.
TOO_BRIGHT:
    .repeat 144, pitch
        .byte max(0, min(15, round((pitch - 62) * 0.4)))
    .endrepeat

; Read from n bytes before DIMMER, this takes n from a page number and stops at 0.
        .fill 32, 0
DIMMER:
    .repeat 16, page
        .byte page
    .endrepeat

; A drum's VOLUME, falling by 45 dB.
DECAY_STEPS = 64
DECAY:
    .repeat DECAY_STEPS, i
        .byte round(NOMINAL * NOMINAL ** (i / -63.0))
    .endrepeat

END_OF_WAVES:
