namespace Edge.Core.Controls;

/// <summary>The control names that mean the same on every protocol.</summary>
public static class Names
{
    public const string Power = "power";
    public const string Phase = "phase";
    public const string TargetPower = "target_power";
    public const string Input = "input";
    public const string Volume = "volume";
    public const string Mute = "mute";
    public const string Blank = "blank";
    public const string Freeze = "freeze";
    public const string Brightness = "brightness";
    public const string Contrast = "contrast";
    public const string Color = "color";
    public const string Tint = "tint";
    public const string Sharpness = "sharpness";
    public const string Aspect = "aspect";
    public const string Eco = "eco";
    public const string Key = "key";
    public const string AutoAdjust = "auto_adjust";
    public const string Signal = "signal";
    public const string LampHours = "lamp_hours";
    public const string FilterHours = "filter_hours";
    public const string Faults = "faults";
    public const string Model = "model";
    public const string SerialNumber = "serial_number";
    public const string Firmware = "firmware";
    public const string Raw = "raw";

    /// <summary>In a read: every readable control.</summary>
    public const string All = "all";

    /// <summary>How the name of an input that no table lists begins; its code follows.</summary>
    public const string UnlistedInputPrefix = "input_";

    /// <summary>Whether a control selects an input: <c>input</c>, or <c>input_2</c> and so on for a switcher's further outputs.</summary>
    public static bool IsInput(string control)
    {
        const string FurtherOutput = Input + "_";
        if (!control.StartsWith(FurtherOutput, StringComparison.Ordinal))
        {
            return control == Input;
        }

        var output = control.AsSpan(FurtherOutput.Length);
        return output.Length > 0 && !output.ContainsAnyExceptInRange('0', '9');
    }
}
