; The two macros that every sound gets. They make no code: the linker lays their words
; over the defaults, to give a row of controls for each variant.

PRESET_LINE set PRESET_LINES

preset_words macro first,second
        org     y:
_tables
        org     y:PRESET_LINE
        dc      first,second
PRESET_LINE set PRESET_LINE+2
        org     y:_tables
        org     p:
        endm

; Sets a control, in the unit that a pattern would use.
preset  macro   control,value
        assert  (control>=-CONTROLS)&&(control<0),'a preset needs the name of a control, such as CUTOFF'
        if      control<GAIN
        preset_words control,@cvi(value)
        else
        if      control<ATTACK
        preset_words control,@cvf(value)
        else
        if      control<PITCH
        preset_words control,(value)/16.0
        else
        if      control<CUTOFF
        preset_words control,(value)/128.0
        else
        preset_words control,(value)*2.0/FRAME_RATE
        endif
        endif
        endif
        endif
        endm

; The presets after this belong to the next variant, which begins as variant 0.
variant macro
        preset_words 0,0
        endm
