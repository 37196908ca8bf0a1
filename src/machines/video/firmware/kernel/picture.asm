; Macros for the routines of the video computer.

; A preset for mix_palette. Keep the first eight bytes of variables free for it.
.macro look page, zoom, turns, fades, ink, own
        .word page
        .byte (zoom) & 255, (turns) & 255, fades ? $ff : 0, ink, own, 0
.endmacro

; Where take_preset leaves the last value of a look, which is the routine's own.
LOOK_OWN = SCRATCH + 6

; A picture of 40 by 25 levels, each in a word so that it lines up with a pair of cells.
; The formula gives the level from "across" and "down", in pairs of cells from the centre.
.macro field formula
    .repeat ROWS, row
        .set down = row - 12.0
      .repeat COLUMNS / 2, column
        .set across = column - 19.5
        .word floor(formula) & 63
      .endrepeat
    .endrepeat
.endmacro

; Paints a field through the palette, in 23 ms.
.macro paint_field levels
        ldx #250
next:
    .repeat 8, strip
        ldy levels + strip * 250 - 2,x          ; 4
        lda LEFT_HALVES,y                       ; 4
        sta SCREEN + strip * 250 - 2,x          ; 5
        lda RIGHT_HALVES,y                      ; 4
        sta SCREEN + strip * 250 - 1,x          ; 5
    .endrepeat
        dex
        dex
        bne next
.endmacro
