; Wipe: the screen is laid along half of the COMET page, which slides past once during the note.

        variable origin, 1      ; where the first column, or row, lies on the page
        variable stride, 2      ; and how far on the next one is, in 256ths
        variable level, 1       ; 1 for rows
        variable unused, 4
        variable along, 2

        take_preset presets, 4

frame:  lda origin
        sec
        sbc PROGRESS
        sta along + 1
        ldx #0
        stx along
cell:   ldy along + 1
        lda COMET,y
        beq dark
        lsr                     ; the top three bits are the shade
        lsr
        lsr
        lsr
        lsr
        ora #SHADES
dark:   sta LINE,x
        clc
        lda along
        adc stride
        sta along
        tya
        adc stride + 1
        sta along + 1
        inx
        cpx #COLUMNS
        bne cell

        lda level
        bne rows
        jsr paint_columns
        jmp drawn
rows:   jsr paint_rows
drawn:  next_frame frame
        rts

; The head starts a little way onto the screen, so that it shows on the beat.
.macro wipe direction, cells
        .byte (direction > 0 ? -8 : 104) & 255
        .word (direction * 112 * 256 / cells) & $ffff
        .byte cells == ROWS, 0, 0, 0, 0
.endmacro

presets:
        wipe  1, COLUMNS
        wipe -1, COLUMNS
        wipe  1, ROWS
        wipe -1, ROWS
