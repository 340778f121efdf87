using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.State;

namespace Edge.Mqtt.HomeAssistant;

/// <summary>What Home Assistant shows under "Device info".</summary>
internal sealed record Nameplate
{
    private const int MaxLength = 100;

    public string? Manufacturer { get; init; }

    public string? Model { get; init; }

    public string? SerialNumber { get; init; }

    public string? Firmware { get; init; }

    /// <summary>Takes what a display reports now. What it does not report, as in standby, stays as it was.</summary>
    public Nameplate UpdatedFrom(DisplaySnapshot display) => new()
    {
        Manufacturer = Reported(display, "manufacturer") ?? Manufacturer,
        Model = Reported(display, Names.Model) ?? Model,
        SerialNumber = Reported(display, Names.SerialNumber) ?? SerialNumber,
        Firmware = Reported(display, Names.Firmware) ?? Firmware,
    };

    private static string? Reported(DisplaySnapshot display, string control)
    {
        var text = display[control]?.ToString();
        return string.IsNullOrWhiteSpace(text) ? null : Text.Clean(text, MaxLength);
    }
}
