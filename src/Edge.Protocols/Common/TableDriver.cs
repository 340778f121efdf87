using Edge.Core.Controls;
using Edge.Core.Drivers;

namespace Edge.Protocols.Common;

/// <summary>A driver whose controls and requests stand side by side in one table.</summary>
internal abstract class TableDriver : Driver
{
    public sealed override IReadOnlyList<Control> Controls => field ??= [.. Table.Values.Select(row => Prune(row.Control))];

    private OrderedDictionary<string, Row> Table => field ??= new(Rows().Select(row => KeyValuePair.Create(row.Control.Name, row)));

    public sealed override Request Read(string control) => (Table[control].Read ?? throw Lacks(control, "read"))();

    public sealed override Request Write(string control, Value value) => (Table[control].Write ?? throw Lacks(control, "set"))(value);

    public sealed override Request StepBy(string control, int steps) => (Table[control].Step ?? throw Lacks(control, "stepped"))(steps);

    public sealed override Request Reset(string control) => (Table[control].Reset ?? throw Lacks(control, "reset"))();

    protected abstract IEnumerable<Row> Rows();

    /// <summary>A control as the table has it, for a reply that corrects it.</summary>
    protected Control ControlNamed(string name) => Controls[Table.IndexOf(name)];

    protected bool Has(string name) => Table.ContainsKey(name);

    private static NotSupportedException Lacks(string control, string verb) => new($"{control} cannot be {verb}.");

    // A row may name side effects that only some models can show.
    private Control Prune(Control control) =>
        control with { Affects = [.. control.Affects.Where(name => Table.TryGetValue(name, out var row) && row.Control.Readable)] };
}
