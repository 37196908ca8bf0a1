; Kick, after Robert Henke's "Creating a kick drum with an 8bit CPU", with his eight presets.
;
; A copy of a sine plays round and round. Each cell is blended with the sample before it and
; written back, so the wave dies away, as a string does in the Karplus-Strong method. The pause
; between samples grows after each period, so the pitch falls.

        variable damping, 1
        variable hop, 1         ; cells from one sample to the next
        variable wait, 1        ; turns of the pause
        variable slowing, 1     ; turns added after each period
        variable periods, 1
        variable start, 1       ; the first cell: 64 starts on the crest, with a click
        variable filter, 1
        variable stride, 1
        variable cell_weight, 2
        variable last_weight, 2
        variable resume, 2
        variable last, 1

RINGING = WORK

; --- Recall the preset
        take_preset presets, 8
        lda filter
        jsr set_filter
        lda #255
        sta VOLUME
        ldx damping
    .repeat 6, column
        lda dampings + column,x
        sta cell_weight + column
    .endrepeat

; --- Copy the sine: only the cells that the hop can land on, which saves most of the time
        lda #0
        sec
        sbc hop
        and hop                 ; the lowest bit of the hop
        sta stride
        sbc #0                  ; less one, as the carry is clear
        and start
        clc
copy:   tax                     ; 2
    .repeat 4, quarter
        lda SINE + 64 * quarter,x       ; 4
        sta RINGING + 64 * quarter,x    ; 5
    .endrepeat
        txa                     ; 2
        adc stride              ; 3
        cmp #64                 ; 2
        bcc copy                ; 3

        lda #128
        sta last
        ldx start

; --- Play: a sample takes 49 + 5 * wait cycles
; In Henke's code the four dampings take different times, and the pitch of each preset depends
; on that. Here they are one piece of code, so each comes in by a longer or shorter way.
takes_61:
        pad 2
takes_59:
        pad 3
takes_56:
        pad 7
takes_49:
        ldy RINGING,x           ; 4
        lda (cell_weight),y     ; 5
        ldy last                ; 3
        clc                     ; 2
        adc (last_weight),y     ; 5
        sta DAC                 ; 4
        sta RINGING,x           ; 5
        sta last                ; 3

        txa                     ; 2
        clc                     ; 2
        adc hop                 ; 3
        tax                     ; 2
        bcs period_over         ; 2

pause:  ldy wait                ; 3
turn:   dey                     ; 2
        bne turn                ; 3, and 2 the last time
        jmp (resume)            ; 5
        .assert >turn == >*, "a branch across a page would slow the pause"

; --- After each period, slow down
period_over:
        lda wait
        clc
        adc slowing
        sta wait
        dec periods
        bne pause
        rts

; The weights work about 128, so no damping pulls the wave off centre.
dampings:
;               the cell        the last sample
thin:   .word   HALF,           THREE_EIGHTHS,  takes_61
heavy:  .word   QUARTER,        THREE_QUARTERS, takes_59
even:   .word   HALF,           HALF,           takes_49
light:  .word   THREE_QUARTERS, QUARTER,        takes_56

presets:
;             damping           hop wait slowing periods start filter
        .byte thin - dampings,  14,  3,  16,      6,      0,   1, 0
        .byte light - dampings,  8,  6,   7,     13,     64,   1, 0
        .byte light - dampings,  4, 10,   6,     13,     64,   1, 0
        .byte even - dampings,   4, 12,   1,    240,      1,   1, 0
        .byte heavy - dampings,  4,  2,   5,     10,     64,   0, 0
        .byte heavy - dampings,  2,  2,   1,     20,      1,   0, 0
        .byte heavy - dampings, 12,  4,   8,     20,      1,   1, 0
        .byte heavy - dampings,  4,  2,   5,     10,     64,   1, 0
