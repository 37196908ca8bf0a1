; The kernel of the video computer.

        .include "macros.asm"

        * = KERNEL
        .include "nmi.asm"

        variable notes, 1       ; counts them, so that a routine can differ from one to the next
        variable drift, 1

begin_note:
        inc notes
        rts

reset:  ldx #$ff
        txs
        cld

; A rest is dark. After a second or so, a faint grid shows that the computer is alive.
end_note:
        jsr clear_screen
        ldx #80
@dark:  sta WAIT
        dex
        bne @dark

@standby:
        ldx #COLUMNS - 2
@column:
        txa
        asl
        adc drift
        tay
        lda SINE,y
        cmp #253
        lda #SPECK
        bcc @faint
        lda #SEED
@faint: sta LINE,x
        ora #1
        sta LINE + 1,x
        dex
        dex
        bpl @column
        jsr paint_columns
        dec drift
        sta WAIT
        sta WAIT
        sta WAIT
        jmp @standby

blank_out:
        jsr clear_screen
@sleep: sta WAIT
        jmp @sleep

        * = ROM
        .include "brushes.asm"
        .include "palette.asm"
        .assert next_variable <= SCRATCH, "the kernel's variables run into the routines'"

        * = $fffa
        .word nmi, reset, break
