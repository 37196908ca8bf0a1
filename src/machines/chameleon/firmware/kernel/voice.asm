; The life of a voice.

start_notes
        clr     a       #>FIRST_VOICE,r6
        move    a,x:CLAIMS
        do      #VOICES,_done
        move    x:(r6+CLAIMED),a
        tst     a       #>VOICE_SIZE,n6
        jsne    start_note
        move    (r6)+n6
        nop
        nop
_done   rts

start_note
; Wipe the voice, and bring the controls over from Y.
        lua     (r6+OWN),r0
        lua     (r6-CONTROLS),r4
        clr     b       y:(r4)+,a
        rep     #-OWN-CONTROLS
        move    b,x:(r0)+
        rep     #CONTROLS
        move    a,x:(r0)+       y:(r4)+,a
        move    (r0)+                   ; AGE stays
        rep     #STATE_END-CLAIMED
        move    b,x:(r0)+

; A level trigger holds the note for its length. A pulse trigger counts through
; attack and decay, whatever the key does.
        move    x:(r6+TRIG),a
        tst     a
        jeq     _gated
        move    b,x:(r6+KEY)
        move    #>16*FRAME_RATE/BLOCK,y0
        move    x:(r6+ATTACK),x0
        mpy     x0,y0,a
        move    x:(r6+DECAY),x0
        mac     x0,y0,a
        add     #2,a
        move    a1,x:(r6+GATE)
_gated
        move    #>1.0,x0
        move    x0,x:(r6+VIB_COSINE)
        move    r6,r2
        jsr     begin_attack
        lua     (r6+1),r2
        jsr     begin_attack
        jsr     tune_pitch
        jsr     start_filters
        jmp     start_amplifier

; One block of one voice.
play_voice
        jsr     words_left
        jle     out_of_time
        move    x:SOUNDING,a
        add     #1,a
        move    a1,x:SOUNDING

; Modulate.
        move    x:(r6+GATE),a
        sub     #1,a
        jlt     _moving
        move    a1,x:(r6+GATE)
        jseq    release_envelopes
_moving move    r6,r2
        jsr     step_envelope
        move    (r2)+
        jsr     step_envelope
        jsr     step_lfo
        jsr     step_vibrato

        move    x:(r6+DUTY),a
        move    x:(r6+DUTYENV),x0
        move    x:(r6+SWEEP),y0
        mac     x0,y0,a #>0.01,x1
        cmp     x1,a    #>0.99,y1
        tlt     x1,a
        cmp     y1,a    #>PLAIN_BUS,x0
        tgt     y1,a
        move    a,x:(r6+WIDTH)
        move    x0,x:(r6+BUS)

; Oscillate.
        move    x:(r6+SOUND),a
        asl     a       a,b
        add     #>DIRECTORY,a
        move    a1,r1
        move    #>WAVE,r0
        cmp     #BUILT_IN_SOUNDS,b
        move    y:(r1),r1
        jge     call_guest
        jsr     (r1)

; Shape.
shape_voice
        move    x:(r6+BLOCKS),a
        add     #1,a
        move    a,x:(r6+BLOCKS)
        jsr     run_filters
        move    x:(r6+RING),a
        tst     a
        jsne    ring_modulate

; This is its last block if it has been stolen, or is sinking below -78 dB.
        move    x:(r6+CLAIMED),a
        tst     a
        jne     _last
        move    x:(r6+PUSH),a
        tst     a
        jgt     _goes_on
        move    x:(r6+LOUDNESS),a
        cmp     #>1.0/8192,a
        jge     _goes_on
_last   jsr     free_voice
_goes_on
        jsr     amplify
        jmp     next_voice

; Keeps x0.
free_voice
        clr     b       #>FREE,y0
        move    b,x:(r6+STAGE)
        move    b,x:(r6+LOUDNESS)
        move    x:(r6+CLAIMED),a
        tst     a
        jne     _taken
        move    y0,x:(r6+AGE)
_taken  rts
