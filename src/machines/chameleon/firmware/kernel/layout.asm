; Memory. The host's memory-map.ts gives the fixed addresses and the controls.

PI      equ     3.141592653589793
NYQUIST equ     FRAME_RATE/2.0
BLOCK_RATE equ  @cvf(FRAME_RATE)/BLOCK
; The serial port sends two words a frame, and is the firmware's clock.
BLOCK_WORDS equ 2*BLOCK
HALF_BIT equ    7                       ; of r7: which block of OUTPUT is playing

; A voice, in X from r6. Its controls lie just below r6, and below them are the
; words that its routine has to itself. A note starts with all but its controls at 0.
OWN     equ     -64
OWN_WORDS equ   24
AGE     equ     0                       ; notes since this one, plus FREE once it is over
CLAIMED equ     1                       ; a new note waits in Y, below r6
STAGE   equ     2                       ; the amplifier's envelope: stage,
LOUDNESS equ    4                       ;   level,
RATE    equ     6                       ;   and the two terms of its next step
PUSH    equ     8
SWEEP   equ     LOUDNESS+1              ; the second envelope is one word on, like its controls
BLOCKS  equ     10                      ; since the note began
STEP    equ     11                      ; frequency / NYQUIST, vibrato included
WIDTH   equ     12                      ; duty, envelope included
LFO     equ     13
LFO_PHASE equ   14
VIB_SINE equ    15
VIB_COSINE equ  16
DPW_STEP equ    17                      ; the step that the next two are right for
DPW_SHIFT equ   18
DPW_SCALE equ   19
DPW_PHASE equ   20
VCO_STEP equ    21
VCO     equ     22                      ; four words: see quadrature
TRACK_GAIN equ  26
TRACK_POLE equ  27
TRACK_OUT equ   28
CARRIER equ     29                      ; the ring modulator's four words
TUNED   equ     33                      ; the cutoff that the coefficients are right for
FILTER_TUNE equ 34                      ; two addresses: see filter.asm
FILTER_RUN equ  35
FILTER_STATE equ 36                     ; five words
HPF_STATE equ   41                      ; two words
DAMPING equ     43
LAST_LOUDNESS equ 44
LEFT    equ     45
RIGHT   equ     46
BUS     equ     47
STATE_END equ   48
        assert  OWN+OWN_WORDS<=-CONTROLS

; In Y from r6.
FILTER_TERMS equ 0
HPF_TERMS equ   8

FREE    equ     $400000

; STAGE
SILENT  equ     0
RISING  equ     1
FALLING equ     2
RELEASED equ    3

        org     x:OUTPUT+OUTPUT_SIZE
VOICE   ds      1                       ; r6, safe from routines
SOUNDING ds     1                       ; voices in this block
CLAIMS  ds      1                       ; not 0 if any voice is claimed
DRAFT   ds      1                       ; the half of OUTPUT that is being made
BLOCK_COUNT ds  1
BLOCK_TICKS ds  1                       ; timer counts that the last block took
VERDICT ds      1                       ; what it means if the timer interrupts
FAULT_ADDRESS ds 1
SEED    dc      1
        ds      1                       ; loops that store a turn late write here first
WAVE    ds      BLOCK+1                 ; the voice in hand, and a word that loops read ahead

        org     l:$180
; A bus holds two blocks, left in X and right in Y. A note that starts within a
; block keeps that delay for life: it always makes whole blocks, and adds them so
; many frames in. So it starts on its exact sample, and no loop has a special case.
PLAIN_BUS ds    2*BLOCK+1
VCO_BUS ds      2*BLOCK+1               ; passes the brick wall
WALL_STATE ds   8
PHASES  ds      BLOCK+2                 ; sine in X and cosine in Y

; Tables. Each is filled in beside the code that reads it.
        org     l:$300
TABLES
POWERS  ds      128
TAYLOR  ds      6
LFO_TABLE ds    32
ROOTS   ds      129
FILTERS ds      24
CURVES  ds      4

; Two words that one move fetches: the first in X and the second in Y.
pair    macro   address,first,second
        org     x:address
        dc      first
        org     y:address
        dc      second
        org     p:
        endm

        dupf    index,0,VOICES-1
        org     x:FIRST_VOICE+index*VOICE_SIZE+AGE
        dc      FREE
        endm
