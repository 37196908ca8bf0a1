; Host commands, and the choice of a voice.

receive macro   destination
        jclr    #HRDF,x:<<HSR,*
        movep   x:<<HRX,destination
        endm

; A note is its slot, its variant and a count, and then that many pairs of a
; control and its value. It waits in Y, because the voice may still be sounding.
receive_note
        jsr     claim_voice

; Begin with the preset.
        receive a
        asl     a       a1,y1
        add     #>DIRECTORY+1,a
        move    a1,r0
        receive x1
        move    #>CONTROLS,x0
        mpy     x0,x1,a y:(r0),b
        asl     #23,a,a                 ; a product of whole numbers
        add     b,a
        move    a1,r0
        lua     (r6-CONTROLS),r1
        do      #CONTROLS,_copied
        move    y:(r0)+,x0
        move    x0,y:(r1)+
_copied move    y1,y:(r6+SOUND)
        move    x1,y:(r6+VARIANT)

; The note's own controls go on top.
        receive x0
        do      x0,_received
        receive n6
        receive x0
        move    x0,y:(r6+n6)
_received
        rti

; Takes the voice of the greatest age into r6, and ages the others. That is the
; voice that has been free longest or, in a full house, the oldest note.
claim_voice
        move    #>FIRST_VOICE+AGE,r0
        move    #>VOICE_SIZE,n0
        move    #>1,x1
        clr     b       x:(r0),a
        move    r0,r6
        do      #VOICES,_chosen
        add     x1,a
        cmp     b,a     a,x:(r0)
        tgt     a,b     r0,r6
        move    (r0)+n0
        move    x:(r0),a
_chosen clr     a       x1,x:CLAIMS
        move    a,x:(r6+AGE)
        move    x1,x:(r6+CLAIMED)
        rts

; Ends the notes of a key, whether they sound in X or wait in Y. Any other note
; carries its own length, so no lost command can leave it stuck.
shorten macro   space
        move    space:(r6+KEY),a
        cmp     x0,a
        jne     _other
        move    space:(r6+GATE),a
        cmp     x1,a
        tgt     x1,a
        move    a,space:(r6+GATE)
_other
        endm

receive_key_up
        receive x0
        move    #>2,x1                  ; blocks, so that the shortest tap is heard
        move    #>FIRST_VOICE,r6
        move    #>VOICE_SIZE,n6
        do      #VOICES,_done
        shorten x
        shorten y
        move    (r6)+n6
        nop
        nop
_done   rti
