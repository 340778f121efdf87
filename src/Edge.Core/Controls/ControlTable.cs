using System.Diagnostics.CodeAnalysis;
using Edge.Core.Commands;

namespace Edge.Core.Controls;

/// <summary>A level's range, narrowed by the room file.</summary>
public sealed record Limit(int? Min, int? Max);

/// <summary>What the room file says of a display's controls.</summary>
public sealed record ControlPolicy
{
    /// <summary>The room's own name for an input, and the option that it stands for.</summary>
    public IReadOnlyList<(string Name, string Option)> Inputs { get; init; } = [];

    public IReadOnlyDictionary<string, Limit> Limits { get; init; } = new Dictionary<string, Limit>();

    public bool AllowService { get; init; }
}

/// <summary>A driver's controls under a room's policy: what users are offered, and what their commands are checked against.</summary>
public sealed class ControlTable
{
    public const int MaxRawBytes = 256;

    private static readonly Control Raw = Control.Action(Names.Raw) with
    {
        Category = ControlCategory.Service,
        InStandby = true,
        Argument = new($"1 to {MaxRawBytes} bytes in hex, such as 02 00 A1", text => Hex.Parse(text) is { Length: > 0 and <= MaxRawBytes }),
    };

    private readonly IReadOnlyList<Control> _native;
    private readonly ControlPolicy _policy;
    private readonly Dictionary<string, Control> _byName;

    public ControlTable(IReadOnlyList<Control> native, ControlPolicy policy)
    {
        _native = native;
        _policy = policy;
        All = [.. native.Append(Raw).Where(control => policy.AllowService || control.Category != ControlCategory.Service)
            .OrderBy(control => control.Category).Select(Present)];
        _byName = All.ToDictionary(control => control.Name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Everyday controls first. Service controls are here only if the room allows them.</summary>
    public IReadOnlyList<Control> All { get; }

    public Control? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>What a control takes, in words.</summary>
    public static string Allowed(Control control) => WishParser.Allowed(control);

    /// <summary>Finds a control, or says why it is not there and what is.</summary>
    public bool TryFind(string name, [NotNullWhen(true)] out Control? control, [NotNullWhen(false)] out string? error)
    {
        control = Find(name.Trim());
        error = control is not null ? null
            : _native.Append(Raw).FirstOrDefault(row => row.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is { } service
                ? $"{service.Name} is a service control; it needs allow_service: true on this display."
            : $"This display has no control {Text.Quote(name)}.{Text.DidYouMean(name, _byName.Keys)} It has {string.Join(", ", _byName.Keys)}.";
        return control is not null;
    }

    /// <summary>Checks a command. The wish is in the driver's terms; <see cref="ToRoomName"/> gives it as <c>state</c> shows it.</summary>
    public bool TryParse(string name, string text, [NotNullWhen(true)] out Wish? wish, [NotNullWhen(false)] out string? error)
    {
        wish = null;
        if (!TryFind(name, out var control, out error))
        {
            return false;
        }

        if (control.Name != Names.Input)
        {
            return WishParser.TryParse(control, text, out wish, out error);
        }

        var options = Native(Names.Input).Options;
        var roomNames = _policy.Inputs.Where(input => options.Contains(input.Option)).Select(input => input.Name);
        if (!WishParser.TryParse(control with { Options = [.. roomNames.Union(options)] }, text, out wish, out error))
        {
            return false;
        }

        var typed = wish.Value?.ToString();
        if (_policy.Inputs.FirstOrDefault(input => input.Name == typed).Option is { } option)
        {
            wish = wish with { Value = Value.Of(option) };
        }

        return true;
    }

    [return: NotNullIfNotNull(nameof(value))]
    public Value? ToRoomName(string control, Value? value) =>
        control == Names.Input && value is TextValue option ? Value.Of(RoomName(option.Text)) : value;

    /// <summary>The row as the driver knows it.</summary>
    internal Control Native(string name) => _native.FirstOrDefault(control => control.Name == name) ?? Raw;

    internal bool IsLimited(string name) => _policy.Limits.ContainsKey(name);

    /// <summary>The options that <c>next</c> goes round: the inputs that the room has named, if it names several.</summary>
    internal IReadOnlyList<string> Cycle(string name)
    {
        var options = Native(name).Options;
        List<string> named = name == Names.Input ? [.. _policy.Inputs.Select(input => input.Option).Intersect(options)] : [];
        return named.Count > 1 ? named : options;
    }

    /// <summary>The table with a display's corrections; this very table if they change nothing.</summary>
    internal ControlTable Correct(IReadOnlyList<Control> corrections)
    {
        static bool Same(Control a, Control b) =>
            a.Options.SequenceEqual(b.Options) && a with { Options = b.Options, Affects = b.Affects } == b;

        List<Control> rows = [.. _native.Select(row => corrections.FirstOrDefault(other => other.Name == row.Name) ?? row)];
        return rows.Zip(_native).All(pair => Same(pair.First, pair.Second)) ? this : new(rows, _policy);
    }

    private string RoomName(string option) => _policy.Inputs.FirstOrDefault(input => input.Option == option).Name ?? option;

    private Control Present(Control control)
    {
        if (control.Name == Names.Input)
        {
            return control with { Options = [.. control.Options.Select(RoomName).Distinct()] };
        }

        if (!_policy.Limits.TryGetValue(control.Name, out var limit))
        {
            return control;
        }

        var max = Math.Clamp(limit.Max ?? control.Max, control.Min, control.Max);
        var min = Math.Clamp(limit.Min ?? control.Min, control.Min, max);
        return control with { Min = min, Max = max, Default = control.Default is { } value ? Math.Clamp(value, min, max) : null };
    }
}
