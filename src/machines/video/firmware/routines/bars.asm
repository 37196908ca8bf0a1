; Bars: each column, or row, has a height from a page of shapes. The note's progress is a tide that
; rises over them, and what stands above it is drawn to the nearest eighth of a cell.

        variable heights, 2
        variable stride, 1
        variable level, 1       ; 1 for rows
        variable eighths, 1     ; the first of eight blocks
        variable scatter, 1     ; $ff to differ from note to note
        variable unused, 2
        variable tide, 1
        variable along, 1

        take_preset presets, 4

frame:  lda PROGRESS            ; the tide rises from 96 to 255
        lsr
        sta tide
        lsr
        lsr
        clc
        adc tide
        adc #96
        sta tide

        lda notes
        and scatter
        eor #$ff
        sta along
        ldx #0
cell:   ldy along
        lda (heights),y
        sec
        sbc tide
        bcc under
        lsr
        lsr
        cmp #8
        bcc part
        lda #7
part:   ora eighths
        bne store
under:  lda #BLANK
store:  sta LINE,x
        tya
        clc
        adc stride
        sta along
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

.macro bars page, step, sideways, random
        .word page
        .byte (step) & 255, sideways, sideways ? RISING : WIDENING, random * $ff, 0, 0
.endmacro

presets:
;            heights stride rows random
        bars SAW,    -32,   0,   0
        bars SAW,     64,   1,   0
        bars NOISE,    3,   0,   1
        bars NOISE,    5,   1,   1
