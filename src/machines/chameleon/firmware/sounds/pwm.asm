; A DPW pulse whose width follows the second envelope.

        jsr     dpw_pulse

        preset  PITCH,48
        preset  LEVEL,0.57
        preset  DUTY,0.1
        preset  DUTYENV,0.4
        preset  LPATTACK,0.6
        preset  LPDECAY,0.8
        preset  LPSUSTAIN,0.3
        preset  LPRELEASE,1
        preset  SUSTAIN,0.55
        preset  RELEASE,0.1

        variant                 ; 1: strings
        preset  ATTACK,0.25
        preset  RELEASE,0.6
        preset  CUTOFF,3200
        preset  DUTY,0.2
        preset  DUTYENV,0.6
        preset  LPATTACK,1.5
        preset  LPDECAY,2
        preset  VIB,5
        preset  VIBMOD,0.08

        variant                 ; 2: a pluck that narrows
        preset  DUTY,0.08
        preset  DUTYENV,0.42
        preset  LPATTACK,0.001
        preset  LPDECAY,0.12
        preset  LPSUSTAIN,0
        preset  DECAY,0.2
        preset  SUSTAIN,0.2
