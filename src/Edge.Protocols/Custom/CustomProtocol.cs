using Edge.Core.Drivers;

namespace Edge.Protocols.Custom;

/// <summary>The protocol that a definition file describes.</summary>
public sealed class CustomProtocol(Definition definition) : Protocol
{
    public const string Keyword = "custom";

    public Definition Definition => definition;

    public override string Id => Keyword;

    public override string Title => definition.Name;

    public override string Manufacturer => definition.Manufacturer;

    public override SerialSettings? Serial => definition.Serial;

    public override IReadOnlyList<int> NetworkPorts => definition.TcpPort is { } port ? [port] : [];

    public override IReadOnlyList<string> Models => [definition.Name];

    public override (int Min, int Max)? Addresses => definition.Addresses is { } range ? (range.Min, range.Max) : null;

    public override Driver CreateDriver(DriverOptions options) => options.Password is null
        ? new CustomDriver(definition, options.Address ?? definition.Addresses?.Default ?? 0)
        : throw new ArgumentException("A custom protocol has no login, so it takes no password.");
}
