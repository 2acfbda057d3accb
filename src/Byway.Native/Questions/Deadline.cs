namespace Byway.Native;

/// <summary>The caller's token joined with a time limit. The limit ends with the call; the token holds for as long as the result does.</summary>
/// <remarks>Results share it with their items and are freed in any order, so the collector is left to unhook it from the token.</remarks>
internal sealed class Deadline(Alarm alarm)
{
    ~Deadline() => alarm.Dispose();

    public Alarm Alarm => alarm;
}
