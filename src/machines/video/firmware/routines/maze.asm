; Maze: one of a few characters in each cell, by chance, as in the one-line program that every
; Commodore owner typed. The same chance says when the cell wears away.

        variable pieces, 8
        variable chance, 1
        variable worn, 1

CODE_OF = WORK + $300

        take_preset presets, 4

; --- What each value of chance looks like now
frame:  ldx PROGRESS
        lda wear,x
        sta worn
        ldx #0
value:  txa
        and #7
        tay
        lda pieces,y
        cpx worn
        bcs whole
        lda #BLANK
whole:  sta CODE_OF,x
        inx
        bne value

; --- Each strip of the screen shuffles the chance once more
        ldx #250
cell:   txa
        eor notes
        tay
    .repeat 8, strip
        lda NOISE,y                             ; 4
        tay                                     ; 2
        lda CODE_OF,y                           ; 4
        sta SCREEN + strip * 250 - 1,x          ; 5
    .endrepeat
        dex
        bne cell
        next_frame frame
        rts

presets:
    .repeat 4
        .byte SLASH, BACKSLASH
    .endrepeat
        .byte CORNERS, CORNERS + 1, CORNERS + 2, CORNERS + 3, CROSS, ACROSS, ACROSS, UPRIGHT
    .repeat 2
        .byte RAMP_UP, RAMP_DOWN, RAMP_UP + INVERSE, RAMP_DOWN + INVERSE
    .endrepeat
        .byte 1, 2, 4, 8, 6, 9, 3, 12

wear:
    .repeat 256, i
        .byte i * i / 256
    .endrepeat
