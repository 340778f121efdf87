namespace Edge.Core.Commands;

public enum Priority
{
    /// <summary>Wall buttons, and commands that ask for it.</summary>
    High,
    Normal,
    Low,
}

/// <summary>One wish for one control, as it was typed. The display checks it.</summary>
/// <param name="Control">The control's name; in a read, also <c>all</c>.</param>
/// <param name="Text">The value, or <c>null</c> to read the control again.</param>
public sealed record Command(string Control, string? Text)
{
    public Priority Priority { get; init; } = Priority.Normal;

    /// <summary>The sender's own label, which comes back in the result.</summary>
    public string? Id { get; init; }
}
