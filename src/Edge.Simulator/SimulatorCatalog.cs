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
        ["epson"] = options => new Epson.EpsonSimulator(options),
        ["pjlink"] = options => new Pjlink.PjlinkSimulator(options),
        ["benq"] = options => new Benq.BenqSimulator(options),
        ["optoma"] = options => new Optoma.OptomaSimulator(options),
        ["panasonic"] = options => new Panasonic.PanasonicSimulator(options),
        ["hitachi"] = options => new Hitachi.HitachiSimulator(options),
        ["samsung-mdc"] = options => new SamsungMdc.SamsungMdcSimulator(options),
        ["lg"] = options => new Lg.LgSimulator(options),
        ["nec-multisync"] = options => new NecMultisync.NecMultisyncSimulator(options),
    };

    public static IEnumerable<string> Ids => Factories.Keys;

    public static SimulatedDisplay Create(string protocol, SimulatorOptions? options = null) =>
        Factories.TryGetValue(protocol, out var create)
            ? create(options ?? new())
            : throw new ArgumentException($"There is no simulator for '{protocol}'.", nameof(protocol));
}
