namespace Edge.Simulator;

/// <summary>The simulated displays, by protocol id.</summary>
public static class SimulatorCatalog
{
    private static readonly Dictionary<string, Func<SimulatorOptions, SimulatedDisplay>> Factories = new(StringComparer.OrdinalIgnoreCase)
    {
        ["nec-projector"] = options => new NecProjector.NecProjectorSimulator(options),
        ["nec-plasma"] = options => new NecPlasma.NecPlasmaSimulator(options),
        ["mitsubishi"] = options => new Mitsubishi.MitsubishiSimulator(options),
        ["hitachi-legacy"] = options => new HitachiLegacy.HitachiLegacySimulator(options),
    };

    public static IEnumerable<string> Ids => Factories.Keys;

    public static SimulatedDisplay Create(string protocol, SimulatorOptions? options = null) =>
        Factories.TryGetValue(protocol, out var create)
            ? create(options ?? new())
            : throw new ArgumentException($"There is no simulator for '{protocol}'.", nameof(protocol));
}
