namespace Byway.Cli;

internal sealed class ParetoCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.From | TripParts.To | TripParts.Failures);
    private readonly RobustArguments _robust = new();

    public ParetoCommand()
        : base("pareto", "Every best trade of length against worst case.", ".csv", ".json", ".geojson", ".html")
    {
        _trip.AddTo(this, _robust.Notice, _robust.Failing, _robust.Method);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        _robust.RefuseLastExit(invocation, _trip.AllowStranding);
        var answer = _robust.Solve(invocation, _trip.Load(invocation));
        return new ParetoReport(answer, answer.Routes.ParetoFront(answer.Trip.Source));
    }
}
