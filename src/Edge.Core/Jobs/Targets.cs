using Edge.Core.Commands;
using Edge.Core.Controls;

namespace Edge.Core.Jobs;

/// <summary>The arithmetic of wishes.</summary>
internal static class Targets
{
    /// <summary>The value that a wish comes to; <c>null</c> for steps of a level that has neither a value nor a default to start from.</summary>
    /// <param name="wish">The wish.</param>
    /// <param name="control">The control, with the room's limits.</param>
    /// <param name="present">Its value now, if known.</param>
    /// <param name="cycle">The options that <c>next</c> goes round.</param>
    public static Value? Resolve(Wish wish, Control control, Value? present, IReadOnlyList<string> cycle)
    {
        var start = wish.Value ?? present;
        if (control.Kind == ControlKind.Switch)
        {
            return Value.Of((start?.IsOn ?? false) ^ (wish.Steps % 2 != 0));
        }

        if (control.Kind == ControlKind.Choice)
        {
            return wish.Steps == 0 ? start : Value.Of(cycle[(cycle.ToList().IndexOf(start?.ToString() ?? "") + wish.Steps) % cycle.Count]);
        }

        var level = wish.Percent is { } percent ? control.Min + (int)Math.Round((control.Max - control.Min) * percent / 100, MidpointRounding.AwayFromZero)
            : wish.Default ? control.Default
            : start?.ToInt() ?? control.Default;
        return level is { } number ? Value.Of(Math.Clamp(number + (wish.Steps * control.StepSize), control.Min, control.Max)) : null;
    }

    /// <summary>One wish that does what the two do in turn.</summary>
    public static Wish Combine(Wish earlier, Wish later, Control control, IReadOnlyList<string> cycle)
    {
        if (!later.IsRelative)
        {
            return later;
        }

        var sum = earlier with { Steps = Math.Clamp(earlier.Steps + later.Steps, -WishParser.MaxSteps, WishParser.MaxSteps) };

        // Worked out at once where possible, so that a level stops at its end before it comes back.
        return sum.Value is null ? sum : new() { Value = Resolve(sum, control, null, cycle) };
    }
}
