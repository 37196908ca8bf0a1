; Vectors, start-up and the main loop.

        org     p:0
        jmp     >boot
        org     p:$04                   ; illegal instruction
        jsr     >crash
        org     p:$08                   ; trap
        jsr     >crash
        org     p:$24                   ; timer
        jsr     >overtime
        org     p:$36                   ; the serial port wants a word: a fast interrupt, 6
        movep   x:(r7)+,x:<<TX00
        nop
        org     p:2*NOTE_COMMAND
        jsr     >receive_note
        org     p:2*KEY_UP_COMMAND
        jsr     >receive_key_up

        org     p:$100
; The output starts half-way through a block. The host speaks once a block, counting
; from now, and so never just as the firmware listens.
boot    move    #OUTPUT+BLOCK+1,r7
        move    #OUTPUT_SIZE-1,m7
        move    #>OUTPUT+BLOCK_WORDS,x0
        move    x0,x:DRAFT
        movep   #$00020d,x:<<IPRP       ; serial port above timer above host
        movep   #$181000,x:<<CRA0       ; two words of 24 bits
        movep   #0,x:<<TX00
        movep   #(1<<TE0)|(1<<TIE),x:<<CRB0
        andi    #$fc,mr

; Wait until the block last made begins to play, and take the other half.
next_block
        move    x:DRAFT,a
        jset    #HALF_BIT,a1,_second
        jset    #HALF_BIT,r7,*
        jmp     _playing
_second jclr    #HALF_BIT,r7,*
_playing
        eor     #>BLOCK_WORDS,a
        move    a1,x:DRAFT
        movep   x:SOUNDING,x:<<HTX      ; the heartbeat
        movep   #0,x:<<TCSR0
        movep   #NEVER,x:<<TCPR0
        movep   #(1<<TE)|(1<<TCIE),x:<<TCSR0

; Listen. Commands are taken only here, so they need save no register and can
; meet no half-made voice. The host keeps them in line, and none is lost.
        bset    #HCIE,x:<<HCR
        jset    #HCP,x:<<HSR,*
        bclr    #HCIE,x:<<HCR

; Play. This is no DO loop, because the watchdog must be able to jump into it.
        clr     a       #>FIRST_VOICE,r6
        move    a,x:SOUNDING
each_voice
        move    x:(r6+STAGE),a
        tst     a       r6,x:VOICE
        jne     play_voice
next_voice
        move    r6,a
        add     #>VOICE_SIZE,a
        cmp     #>FIRST_VOICE+VOICES*VOICE_SIZE,a
        move    a1,r6
        jlt     each_voice

        jsr     deliver

; Stolen voices have now faded out, and their new notes can be made ready.
        move    x:CLAIMS,a
        tst     a
        jsne    start_notes

        movep   x:<<TCR0,x:BLOCK_TICKS
        move    x:BLOCK_COUNT,a
        add     #1,a
        move    a1,x:BLOCK_COUNT
        and     #DISPLAY_BLOCKS-1,a
        jseq    show_status
        jmp     next_block
