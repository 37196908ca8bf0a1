; Swell: a bar for each column, as high as the mean of two sines, to an eighth of a cell.

        variable long, 1        ; how far each sine moves from one column to the next
        variable short, 1
        variable gaps, 1        ; 1 leaves out every other column
        variable unused, 5
        variable first, 1
        variable second, 1
        variable sunk, 1

        take_preset presets, 4

frame:  lda PROGRESS
        sta first
        lsr
        sta sunk
        lda #0
        sec
        sbc first
        asl
        sta second

        ldx #COLUMNS - 1
column: lda first
        clc
        adc long
        sta first
        lda second
        clc
        adc short
        sta second
        tay
        txa
        and gaps
        bne empty
        lda SINE,y
        ldy first
        adc SINE,y
        ror
        sec
        sbc sunk
        bcs height
empty:  lda #0
height: tay
    .repeat ROWS, row
        lda codes + 8 * row,y                   ; 4
        sta SCREEN + row * COLUMNS,x            ; 5
    .endrepeat
        dex
        bmi drawn
        jmp column
drawn:  next_frame frame
        rts

presets:
;             long short gaps
        .byte 3,   7,    1,   0, 0, 0, 0, 0
        .byte 2,   5,    0,   0, 0, 0, 0, 0
        .byte 5,   19,   1,   0, 0, 0, 0, 0
        .byte 3,   67,   0,   0, 0, 0, 0, 0

; The code for a height plus 8 times the row.
codes:
    .repeat 256 + 8 * ROWS, i
        .byte i <= 230 ? BLANK : RISING + min(i - 231, 7)
    .endrepeat
