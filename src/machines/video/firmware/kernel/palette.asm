; Pictures move as they did on early games machines: the picture stays, and the palette turns.
; A picture gives each pair of cells a level from 0 to 63, and the palette gives each level two codes.

LEFT_HALVES = WORK + $100       ; twice over, so that two levels may be added
RIGHT_HALVES = WORK + $200

; A look is a preset, as the `look` macro writes it and take_preset leaves it.
shape = SCRATCH                 ; a page of brightnesses
zoom = SCRATCH + 2              ; how far along it each level is from the last
turns = SCRATCH + 3             ; how many times it moves past during the note: negative is backwards
fading = SCRATCH + 4            ; $ff to fade out during the note
ink = SCRATCH + 5

        variable along, 1
        variable faded, 1

; Without it, a comet would still be out of sight on the beat.
HEAD_START = 24

; Makes the palette for this moment of the note, in 4 ms.
mix_palette:
        ldx PROGRESS
        stx faded
        lda turns
        sta along
        lda #0
        ldy #8
@times: asl                     ; only the low byte of the product matters
        asl along
        bcc @skip
        sbc faded
@skip:  dey
        bne @times
        sec
        sbc #HEAD_START
        sta along
        lda FADE,x
        and fading
        sta faded

        ldx #0
@level: ldy along
        lda (shape),y
        sec
        sbc faded
        bcs @lit
        lda #0
@lit:   lsr
        lsr
        lsr
        lsr
        and #%1110              ; eight steps, of two codes each
        ora ink
        tay
        lda INKS,y
        sta LEFT_HALVES,x
        sta LEFT_HALVES + 64,x
        lda INKS + 1,y
        sta RIGHT_HALVES,x
        sta RIGHT_HALVES + 64,x
        lda along
        clc
        adc zoom
        sta along
        inx
        cpx #64
        bne @level
        rts

; Inks: eight pairs of codes each, from dark to bright.
.macro circle code
        .byte code, code + 1
.endmacro

        .align 256
INKS:
DOTS = * - INKS
        .byte BLANK, BLANK
        circle SPECK
        circle SEED
        circle BEAD
        circle PEARL
        circle PEARL
        circle DISC
        circle DISC
BUBBLES = * - INKS
        .byte BLANK, BLANK
        circle SPECK
        circle SPECK
        circle SEED
        circle RING
        circle RING
        circle RING
        circle DISC
GLOW = * - INKS
        .byte BLANK, BLANK
    .repeat 7, step
        .fill 2, SHADES + step + (step > 3)
    .endrepeat
BLOCKS = * - INKS
        .byte BLANK, BLANK
    .repeat 7, step
        .fill 2, RISING + step + (step > 3)
    .endrepeat

; Shapes, besides SINE and NOISE.
        .align 256
SAW:
    .repeat 256, i
        .byte i
    .endrepeat

; Dark for half the page, and then a tail that grows to a head.
COMET:
    .repeat 256, i
        .byte i < 128 ? 0 : round(255 * ((i - 127) / 128.0) ** 1.5)
    .endrepeat

; Bright and dark, with soft edges.
RIDGE:
    .repeat 256, i
        .byte max(0, min(255, round(110 + 260 * cos(i * pi / 128))))
    .endrepeat

FADE:
    .repeat 256, i
        .byte i * i / 280
    .endrepeat
