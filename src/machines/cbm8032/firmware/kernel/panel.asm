; What a sound computer shows of a note. None of this may take longer for one note than for another.

        variable source, 2
        variable target, 2
        variable style, 1
        variable filtering, 1

LEFT = 6
PANEL = 58
NAME_CELLS = SCREEN + 4 * COLUMNS + PANEL
FILTER_CELLS = SCREEN + 7 * COLUMNS + PANEL
LEVEL_CELLS = SCREEN + 13 * COLUMNS + PANEL
BUS_CELLS = SCREEN + 16 * COLUMNS + PANEL

; The routine's name, the note's level, and the last few bytes on the bus.
draw_panel:
        lda note
        and #$f8
        asl
        sta source
        lda #>NAMES
        adc #0
        sta source + 1
    .repeat NAME_LENGTH, letter
        ldy #letter
        lda (source),y
        ora #INVERSE
        sta NAME_CELLS + letter
    .endrepeat

        lda LEVEL
        eor #$ff
        jsr high_nibble
        tax
    .repeat 16, step
        lda METER + step,x
        sta LEVEL_CELLS + step
    .endrepeat

    .repeat 8, digit_cell
        .set cell = BUS_CELLS + 10 - digit_cell / 2 * 3 - digit_cell % 2
        lda cell
        sta cell + 3
    .endrepeat
        lda note
        jsr high_nibble
        tax
        lda HEX,x
        sta BUS_CELLS
        lda note
        and #15
        tax
        lda HEX,x
        sta BUS_CELLS + 1
        rts

; The filter's response: flat when it is off, and falling away when it is on.
draw_filter:
        lda filtering
        and #1
        tax
    .repeat 24, part
        lda RESPONSE + 2 * part,x
        sta FILTER_CELLS + part / 6 * COLUMNS + 10 + part % 6
    .endrepeat
        rts

high_nibble:
        lsr
        lsr
        lsr
        lsr
        rts

        .align 128
HEX:    .text "0123456789ABCDEF"
METER:  .fill 16, WIDENING + 5
        .fill 16, '-'
RESPONSE:
    .repeat 24, part
        .set beyond = part % 6 - part / 6
        .byte SHADES + 3, beyond < 0 ? SHADES + 3 : beyond == 0 ? SHADED_RAMP : BLANK
    .endrepeat
