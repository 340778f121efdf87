using System.Globalization;
using Edge.Simulator;

namespace Edge.Benchmark.Chaos;

/// <summary>Meters how far each setting of a simulated display moves, request by request. Used on the simulator's thread only.</summary>
internal sealed class Witness(SimulatedDisplay display, Action<string> note)
{
    public const string SwitchedOn = "power on";
    public const string SwitchedOff = "power off";
    public const string LostMains = "mains cut while on";

    private readonly Dictionary<string, string> _seen = new(display.State);
    private Dictionary<string, int> _moved = [];
    private int _powerChanges;

    private bool IsOn => display.Phase is PowerPhase.Warming or PowerPhase.On;

    /// <summary>Must come between any two requests.</summary>
    public void Look()
    {
        for (; _powerChanges < display.PowerChanges; _powerChanges++)
        {
            var change = IsOn ? SwitchedOn : SwitchedOff;
            Add(change, 1, change);
        }

        foreach (var (name, value) in display.State)
        {
            if (_seen.GetValueOrDefault(name, "0") is var before && before != value)
            {
                _seen[name] = value;
                Add(name, Math.Abs(Number(value) - Number(before) ?? 1), $"{name} {before} -> {value}");
            }
        }
    }

    public void CutMains()
    {
        Look();
        if (IsOn)
        {
            Add(LostMains, 1, LostMains);
        }

        display.SetMains(false);
    }

    /// <summary>Since the last call: the distance that each number has gone, and how often anything else has changed.</summary>
    public Dictionary<string, int> TakeMeters()
    {
        Look();
        (var moved, _moved) = (_moved, []);
        return moved;
    }

    private static int? Number(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private void Add(string meter, int distance, string what)
    {
        _moved[meter] = _moved.GetValueOrDefault(meter) + distance;
        note($"display: {what}");
    }
}
