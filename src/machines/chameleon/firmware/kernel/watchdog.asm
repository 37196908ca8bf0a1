; Nothing that one voice does may make the block late.

NEVER   equ     $ffffff
; No voice begins after this word of the block that is playing. What remains is
; enough for the dearest voice and for the output.
LAST_CALL equ   BLOCK_WORDS-8
WORD_TICKS equ  CLOCK_HZ/FRAME_RATE/4
GUEST_TICKS equ ROUTINE_CYCLES*BLOCK/2

; The serial port's words until the last call, in a and in the flags.
words_left
        move    r7,b
        move    x:DRAFT,x0
        sub     x0,b    #>LAST_CALL,a
        add     #>BLOCK_WORDS,b
        and     #>OUTPUT_SIZE-1,b
        move    b1,b
        sub     b,a
        rts

; Calls the set's own routine at r1 with the timer armed, and trusts no register
; afterwards.
call_guest
        clr     a
        rep     #BLOCK
        move    a,x:(r0)+
        jsr     words_left
        jle     out_of_time
        move    a1,x0
        move    #>WORD_TICKS,y0
        mpy     x0,y0,a #>GUEST_TICKS,x1
        asl     #23,a,a
        move    #>OUT_OF_TIME,r2
        move    #>HUNG,r3
        cmp     x1,a    #>WAVE,r0
        tge     x1,a    r3,r2
        move    r2,x:VERDICT
        movep   x:<<TCR0,x0
        add     x0,a
        movep   a1,x:<<TCPR0
        jsr     (r1)
        jsr     tidy_up
        jmp     shape_voice

tidy_up movep   #NEVER,x:<<TCPR0
        andi    #0,mr
        move    #>-1,m0
        move    #>-1,m1
        move    #>-1,m2
        move    #>-1,m3
        move    #>-1,m4
        move    #>-1,m5
        move    #>-1,m6
        move    x:VOICE,r6
        rts

; These two are interrupts that never return. They drop the stack, with whatever
; loops and calls the routine had open, and go on with the next voice.
crash   move    #>CRASHED,x0
        move    x0,x:VERDICT
overtime
        move    ssh,x:FAULT_ADDRESS
        move    #0,sp
        move    #>$c00000,sr
        jsr     tidy_up
        move    x:VERDICT,a
        cmp     #OUT_OF_TIME,a
        jeq     out_of_time

; The other voices of that sound would do the same, and there is no time for it.
        jsr     report
        move    #>FIRST_VOICE,r6
        move    #>VOICE_SIZE,n6
        do      #VOICES,_cleared
        move    x:(r6+SOUND),a
        cmp     x0,a
        jseq    free_voice
        move    (r6)+n6
        nop
        nop
_cleared
        move    x:VOICE,r6
        jmp     next_voice

out_of_time
        move    #>OUT_OF_TIME,a
        jsr     report
        jsr     free_voice
        jmp     next_voice

; Tells the host of the fault in a, and leaves the voice's sound in x0.
report  move    x:(r6+SOUND),x0
        lsl     #16,a
        or      x0,a
        movep   a1,x:<<HTX
        rts
