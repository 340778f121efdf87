namespace Edge.Core.Controls;

public enum ControlKind
{
    Switch,
    Level,
    Choice,
    Action,
    Reading,
}

/// <summary>Who a control is for. A service control needs <c>allow_service</c> and is never offered in a user interface.</summary>
public enum ControlCategory
{
    Everyday,
    Setup,
    Diagnostic,
    Service,
}

public enum PollClass
{
    /// <summary>The control cannot be read; its last accepted value is remembered.</summary>
    Never,

    /// <summary>At every <c>timing.poll</c>.</summary>
    Often,

    /// <summary>At every fifth poll.</summary>
    Sometimes,

    /// <summary>At every thirtieth poll.</summary>
    Rarely,

    /// <summary>Each time the display comes on or comes back, and then rarely until two readings agree.</summary>
    Once,
}

/// <summary>Where a control's bytes come from.</summary>
public enum Evidence
{
    Manual,
    Implementation,
    Unconfirmed,
}

/// <summary>The shape of a reading's value.</summary>
public enum ReadingType
{
    Text,
    Number,
    OnOff,
    List,
}
