//! The words of the theory, each in a few plain sentences.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Concept {
    Lead,
    Alarm,
    Diagnosable,
    Bound,
    Interval,
    Belief,
    LookAlike,
    Funnel,
}

impl Concept {
    pub const ALL: [Self; 8] = [
        Self::Lead,
        Self::Alarm,
        Self::Diagnosable,
        Self::Bound,
        Self::Interval,
        Self::Belief,
        Self::LookAlike,
        Self::Funnel,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Lead => "Lead",
            Self::Alarm => "Alarm",
            Self::Diagnosable => "Diagnosable",
            Self::Bound => "The bound p[i]",
            Self::Interval => "[soonest, latest]",
            Self::Belief => "Belief",
            Self::LookAlike => "Look-alikes, p ~ q",
            Self::Funnel => "Funnel",
        }
    }

    pub fn meaning_in_time(self) -> &'static str {
        match self {
            Self::Lead => {
                "How long ahead every fault can be announced, with no false warning. Time is the sum of the events' \
                 durations. With lead 0, a fault can come before any more time has passed."
            }
            Self::Diagnosable => {
                "After every fault, as time passes, the observer becomes sure that it has happened. Diagnosis looks \
                 back; lead and alarm look ahead."
            }
            Self::Bound => {
                "The tightest deadline for a warning that comes at least a time i ahead: it can promise the fault \
                 within p[i]. With ∞, so early a warning may be false."
            }
            Self::Interval => {
                "How much time can pass until the fault, counted from the last observation. A latest of ∞ means \
                 that the fault may never come."
            }
            Self::Funnel => {
                "One bar for each observation so far: the window of time in which the fault can fall. A pointed bar \
                 has no end. If hidden events take time, each bar counts from its own observation."
            }
            _ => self.meaning(),
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Lead => {
                "How many observations ahead every fault can be announced, with no false warning. Time is counted \
                 in observed events. With lead 0, a fault can come before one more is seen."
            }
            Self::Alarm => {
                "Before every fault, the observer becomes sure that it will come, if only at the last moment. This \
                 is what most papers call “predictable” or “prognosable”. A lead of 1 or more asks for more."
            }
            Self::Diagnosable => {
                "After every fault, the observer becomes sure that it has happened, within a bounded number of \
                 observations. Diagnosis looks back; lead and alarm look ahead."
            }
            Self::Bound => {
                "The tightest deadline for a warning that comes at least i observations ahead: it can promise the \
                 fault within p[i] observations. With ∞, so early a warning may be false."
            }
            Self::Interval => {
                "How many observations can pass until the fault: dmin and dmax in the paper. A latest of ∞ means \
                 that the fault may never come."
            }
            Self::Belief => {
                "All the states that the system may be in, given what has been seen. They glow on the drawing. The \
                 prediction is the smallest interval that covers all of theirs."
            }
            Self::LookAlike => {
                "Two states look alike when the same observations can lead to either. The observer cannot then tell \
                 which it is in, so its prediction must cover both."
            }
            Self::Funnel => {
                "One bar for each observation so far: the window of time in which the fault can fall. A pointed bar \
                 has no end, as the fault may never come. Windows never widen, so they close in on the fault."
            }
        }
    }
}
