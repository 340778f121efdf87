using System.Globalization;

namespace Edge.Core.Controls;

/// <summary>What a control holds: a number, a text or a list of texts. An unknown value is <c>null</c>.</summary>
public abstract record Value
{
    public static Value On { get; } = new TextValue("on");

    public static Value Off { get; } = new TextValue("off");

    public bool IsOn => this == On;

    public static Value Of(bool on) => on ? On : Off;

    public static Value Of(double number) => new NumberValue(number);

    public static Value Of(string text) => new TextValue(text);

    public static Value Of(IEnumerable<string> items) => new ListValue([.. items]);

    /// <summary>The value of a level.</summary>
    public int ToInt() => this is NumberValue value
        ? (int)Math.Round(value.Number)
        : throw new InvalidOperationException($"'{this}' is not a number.");
}

public sealed record NumberValue(double Number) : Value
{
    public override string ToString() => Number.ToString(CultureInfo.InvariantCulture);
}

public sealed record TextValue(string Text) : Value
{
    public override string ToString() => Text;
}

public sealed record ListValue(IReadOnlyList<string> Items) : Value
{
    public bool Equals(ListValue? other) => other is not null && Items.SequenceEqual(other.Items);

    public override int GetHashCode() => Items.Count;

    public override string ToString() => string.Join(", ", Items);
}
