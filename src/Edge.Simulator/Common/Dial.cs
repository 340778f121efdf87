using System.Globalization;

namespace Edge.Simulator.Common;

/// <summary>One setting of a simulated display: a range of numbers, or wire codes and the words for them.</summary>
internal sealed class Dial
{
    private readonly SimulatedDisplay _display;
    private readonly string[][] _codes = [];

    public Dial(SimulatedDisplay display, string name, int min, int max, int start)
    {
        (_display, Name, Min, Max, Start) = (display, name, min, max, start.ToString(CultureInfo.InvariantCulture));
        Reset();
    }

    /// <summary>A choice written as "code=word code=word". It starts on the first.</summary>
    public Dial(SimulatedDisplay display, string name, string codes)
    {
        _codes = [.. codes.Split(' ').Select(pair => pair.Split('='))];
        (_display, Name, Start) = (display, name, _codes[0][1]);
        Reset();
    }

    public string Name { get; }

    public int Min { get; }

    public int Max { get; }

    public string Start { get; }

    public bool IsLevel => _codes.Length == 0;

    public IEnumerable<string> Codes => _codes.Select(pair => pair[0]);

    /// <summary>A level in decimal, or a choice's code. A word without a code, put there from outside, reads as the first.</summary>
    public string Text => IsLevel ? _display[Name] : (Array.Find(_codes, pair => pair[1] == _display[Name]) ?? _codes[0])[0];

    /// <summary>A level, or a choice's code read as hex.</summary>
    public int Number => int.Parse(Text, IsLevel ? NumberStyles.Integer : NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    public string WordFor(string code) => _codes.First(pair => pair[0] == code)[1];

    public void Reset() => _display[Name] = Start;

    public bool Set(string text) => IsLevel
        ? int.TryParse(text, CultureInfo.InvariantCulture, out var number) && Set(number)
        : Choose(pair => pair[0].Equals(text, StringComparison.OrdinalIgnoreCase));

    public bool Set(int number)
    {
        if (!IsLevel)
        {
            return Choose(pair => Convert.ToInt32(pair[0], 16) == number);
        }

        if (number >= Min && number <= Max)
        {
            _display[Name] = number.ToString(CultureInfo.InvariantCulture);
        }

        return number >= Min && number <= Max;
    }

    public void SetNearest(int number) => Set(Math.Clamp(number, Min, Max));

    public void Move(int steps) => SetNearest(Number + steps);

    private bool Choose(Predicate<string[]> wanted)
    {
        var pair = Array.Find(_codes, wanted);
        if (pair is not null)
        {
            _display[Name] = pair[1];
        }

        return pair is not null;
    }
}
