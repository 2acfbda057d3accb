using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

internal sealed class ConvertCommand : BywayCommand
{
    private readonly NetworkArguments _network = new();
    private readonly Argument<string> _out = new("OUT") { Description = $"The new file: {string.Join(", ", NetworkWriter.Extensions)}, each perhaps with .gz." };

    public ConvertCommand()
        : base("convert", "Write a network in another format, and say what that loses.")
    {
        _network.AddTo(this);
        Add(_out);
        AddCommonOptions();
    }

    protected override Symbol[] Outputs => [_out];

    protected override Report Run(Invocation invocation)
    {
        string path = invocation.Parsed.GetRequiredValue(_out);
        if (NetworkWriter.ExtensionOf(path) is null)
            throw new UsageException($"{path}: the extension chooses the format, and this command writes {string.Join(", ", NetworkWriter.Extensions)}.");
        var network = _network.Load(invocation);
        invocation.StartSolving();
        invocation.Progress.Stage = "Writing";
        List<Message> losses = [];
        AtomicFile.Write(path, stream => losses = NetworkWriter.Write(network, path, stream, invocation.Cancellation));
        losses.ForEach(invocation.Note);
        return new ConvertReport(network, path, losses.ConvertAll(loss => loss.On(Surface.CommandLine)));
    }

    private sealed class ConvertReport(Network network, string path, List<string> losses) : Report
    {
        public override void WriteText(Page page) =>
            page.Line($"Wrote {path} from {Words.Count(network.NodeCount, "node")} and {Words.Count(network.EdgeCount, "edge")}.");

        public override void WriteJson(JsonOutput json) =>
            json.Field("file", path).Field("nodes", network.NodeCount).Field("edges", network.EdgeCount).Field("lost", losses.ToArray());
    }
}
