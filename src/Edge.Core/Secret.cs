namespace Edge.Core;

/// <summary>A password or token, which does not show when it or a record that holds it is printed.</summary>
public sealed record Secret(string Text)
{
    public override string ToString() => "(secret)";
}
