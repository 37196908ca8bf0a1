; What a sound computer does between notes.

        variable unframed, 1    ; not 0 until the frame has been drawn in full
        variable clock, 1
        variable sunk, 1
        variable swell, 1
        variable ripple, 1

BAR_ROWS = 6
CALM = 22

; A row of bars rides on two sines that travel in opposite ways. It leaps when a note ends, and sinks back.
idle:   lda unframed
        beq @leap
        jsr draw_frame
@leap:  lda #0
        sta sunk

@frame: inc clock
        lda clock
        asl
        sta swell
        adc clock
        eor #$ff
        sta ripple

        ldx #PANEL + 14 - LEFT
@bar:   lda swell
        adc #9
        sta swell
        tay
        lda ripple
        adc #23
        sta ripple
        lda SINE,y
        ldy ripple
        adc SINE,y
        ror                     ; their mean,
        lsr
        lsr                     ; as a height from 0 to 63
        adc #CALM
        sbc sunk
        tay
    .repeat BAR_ROWS, row
        lda BAR_CODES + 8 * row,y
        sta SCREEN + (18 + row) * COLUMNS + LEFT,x
    .endrepeat
        dex
        dex
        bpl @bar

        lda sunk
        cmp #CALM
        bcs @sleep
        inc sunk
@sleep: sta WAIT
        jmp @frame

BAR_CODES:
    .repeat 144, height
        .set eighths = min(8, height - 75)
        .byte eighths > 0 ? RISING + eighths - 1 : BLANK
    .endrepeat

; Everything that does not change. A note may cut this short, and then it starts again afterwards.
draw_frame:
        jsr clear_screen
        point source, FRAME
@line:  ldy #0
        lda (source),y
        beq @done
        tax
        iny
        lda (source),y
        sta target
        iny
        lda (source),y
        sta target + 1
@cell:  iny
        lda (source),y
        sta (target),y
        dex
        bne @cell
        tya
        sec
        adc source
        sta source
        bcc @line
        inc source + 1
        bne @line
@done:  sta unframed
        lda #OUTLINED
        jsr draw_number
        jmp draw_filter

; A line of the frame is its length, its place less the three bytes of this heading, and its codes.
.macro caption row, column, words
        .byte last - first
        .word SCREEN + (row) * COLUMNS + column - 3
first:  .text words
last:
.endmacro

.macro rule row, column, length, code
        .byte length
        .word SCREEN + (row) * COLUMNS + column - 3
        .fill length, code
.endmacro

FRAME:  caption 1, PANEL, "MOS 6502   1 MHZ"
        caption 3, PANEL, "ROUTINE"
        caption 6, PANEL, "FILTER"
        caption 12, PANEL, "LEVEL"
        caption 15, PANEL, "BUS"
    .repeat 4, line
        rule 7 + line, PANEL, 10, SHADES + 3
    .endrepeat
        rule 24, LEFT, PANEL + 15 - LEFT, ACROSS
        .byte 0
