using System.CommandLine;
using Byway.Gpu;

namespace Byway.Cli;

internal sealed class DevicesCommand : BywayCommand
{
    private const int DefaultSize = 2048, LargestSize = 40_000;

    private readonly Option<bool> _check = Define.Flag("--check", "Verify each device against a plain triple loop, and time it. Exit code 1 if one fails.");
    private readonly DeviceArgument _device = new("Only this device. Default: all of them.");
    private readonly Option<int?> _size = Define.Count("--size", "N", $"With --check: the nodes of the large matrix that is timed. Default: {DefaultSize}.", least: 1);
    private readonly Option<int?> _type = Define.Choice("--type", "With --check: only this element type. Default: all four.", [.. DeviceTrial.Elements.Select((name, i) => (name, i))]);

    public DevicesCommand()
        : base("devices", "The processor and the GPUs that can solve dense matrices.", ".csv", ".json")
    {
        this.Add(_check, _device.Option, _size, _type);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        int size = invocation.Get(_size) ?? DefaultSize;
        if (size > LargestSize)
            throw new UsageException($"--size takes at most {LargestSize}.");
        if (!invocation.Get(_check) && (invocation.Has(_size) || invocation.Has(_type)))
            throw new UsageException("--size and --type go with --check.");
        var chosen = _device.Find(invocation);
        var devices = chosen == Devices.Auto ? Devices.All : [chosen];
        invocation.StartSolving();
        if (!invocation.Get(_check))
            return new DevicesReport(devices, chosen == Devices.Auto ? [.. Devices.Absences] : []);

        var pool = new QueryOptions { Threads = invocation.Threads, Cancellation = invocation.Cancellation }.Pool;
        var trials = new List<DeviceTrial>();
        foreach (var device in devices)
        {
            foreach (string element in invocation.Get(_type) is { } type ? [DeviceTrial.Elements[type]] : DeviceTrial.Elements)
            {
                invocation.Progress.Stage = $"Checking {element} on {device.Id}";
                trials.Add(DeviceTrial.Run(device, element, size, pool));
            }
        }
        return new DeviceTrialsReport(trials);
    }
}
