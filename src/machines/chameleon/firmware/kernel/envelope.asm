; The ADSR. r2 is the voice for the amplifier's envelope, or one more for the
; second envelope, and is kept. Every stage of both curves is the same step:
;
;   level = level + PUSH - RATE * level
;
; EXPONENTIAL is the digimoog report's. Each stage is an RC circuit whose time
; constant is the stage's time. Attack and release aim past their end, so as to
; arrive after exactly that time.
; LINEAR is Lane's. The attack is a straight line, and the others go 99% of the way
; in their time. The release aims 1% past zero, so that it too arrives.

EULER   equ     2.718281828459045

; For each curve: the octaves that a stage falls in its time, over 16; how far the
; release aims past zero.
        org     y:CURVES
        dc      1/@log(2.0)/16,1/(EULER-1)
        dc      @log(100.0)/@log(2.0)/16,1/99.0
        org     p:

step_envelope
        move    x:(r2+LOUDNESS),a
        move    x:(r2+PUSH),x1
        move    x:(r2+RATE),y0
        add     x1,a    a,x0
        mac     -x0,y0,a        #0,x1
        tlt     x1,a
        move    a,x:(r2+LOUDNESS)       ; truncated, so that a fall never stalls
        cmp     #>1.0,a
        jgt     begin_decay
        rts

begin_attack
        move    #>RISING,x0
        move    x0,x:(r2+STAGE)
        move    x:(r2+ATTACK),x0
        move    x:(r6+CURVE),a
        tst     a
        jeq     _curved
        jsr     share_of_block
        move    a,x:(r2+PUSH)
        rts
_curved jsr     set_rate
        mpy     #1/(EULER-1),x0,a
        add     x0,a                    ; aim at 1.582
        move    a,x:(r2+PUSH)
        rts

begin_decay
        move    #>FALLING,x0
        move    x0,x:(r2+STAGE)
        move    x:(r2+DECAY),x0
        jsr     set_rate
        move    x:(r2+SUSTAIN),y0
        mpy     x0,y0,a
        move    a,x:(r2+PUSH)
        rts

release_envelopes
        move    r6,r2
        jsr     begin_release
        move    (r2)+
begin_release
        move    #>RELEASED,x0
        move    x0,x:(r2+STAGE)
        move    x:(r2+RELEASE),x0
        jsr     set_rate
        move    x:(r2+LOUDNESS),y0
        mpy     x0,y0,a y:(r4),y0
        move    a,x0
        mpy     -x0,y0,a
        move    a,x:(r2+PUSH)
        rts

; RATE and x0 = 1 - exp(-k * block / time), for the time in x0. Leaves r4 at the
; curve's second word.
set_rate
        move    x:(r6+CURVE),a
        asl     a
        add     #>CURVES,a
        move    a1,r4
        jsr     share_of_block
        move    a,x0    y:(r4)+,y0
        mpy     -x0,y0,a        #>1.0,x1
        jsr     exp2
        neg     a
        add     x1,a    #0,x1
        tlt     x1,a
        move    a,x0
        move    x0,x:(r2+RATE)
        rts

; a = block / time, at most 1.
share_of_block
        move    #>8192/(16*BLOCK_RATE),a
        asr     #13,a,a
        jmp     divide
