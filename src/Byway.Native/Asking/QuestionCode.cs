using System.Text.Json;
using Byway.Questions;

namespace Byway.Native;

/// <summary>byway_question.</summary>
internal enum QuestionCode
{
    Info = 1,
    Path,
    Tree,
    Distances,
    Route,
    RouteAlong,
    RouteWithinDeadline,
    RouteWithinLength,
    Pareto,
    Table,
    LookAhead,
    LookAheadTable,
    Strategy,
    StrategyTable,
    Expected,
    Game,
    Replace,
    Vital,
    SimpleRoutes,
    Recover,
    Critical,
    Continue,
    Simulate,
}

/// <summary>The question of the catalog that a call means.</summary>
/// <param name="Title">What messages call it.</param>
/// <param name="Question">A question, or one of its variants.</param>
/// <param name="Limit">
/// Which of <see cref="RouteQuestion.Limits"/> the members along and limit stand for, if any.
/// </param>
internal sealed record Asked(string Title, Question Question, Parameter? Limit = null)
{
    private static readonly string[] Titles =
    [
        .. Enum.GetNames<QuestionCode>().Select(name => "BYWAY_" + JsonNamingPolicy.SnakeCaseUpper.ConvertName(name)),
    ];

    /// <summary>For byway_ask, where a source that was forgotten must not pass for node 0.</summary>
    public bool ZeroIsUnset { get; init; }

    public static Asked Named(string name)
    {
        var question = Catalog.Find(name);
        return new(name, question == InfoQuestion.Question ? GraphFields.Question : question) { ZeroIsUnset = true };
    }

    public static Asked OfGraph(int number)
    {
        var code = Caller.Choice<QuestionCode>(number, "question");
        var question = QuestionOf(code)
            ?? throw new CallException(Status.Argument, $"{Titles[number - 1]} is a question for byway_follow_up.");
        return new(Titles[number - 1], question, LimitOf(code));
    }

    public static Asked OfResult(int number)
    {
        var code = Caller.Choice<QuestionCode>(number, "question");
        var question = code switch
        {
            >= QuestionCode.Route and <= QuestionCode.RouteWithinLength => FollowUps.Route,
            QuestionCode.Pareto => FollowUps.Pareto,
            QuestionCode.Continue => FollowUps.Continue,
            QuestionCode.Simulate => FollowUps.Simulate,
            _ => throw new CallException(Status.Argument, $"{Titles[number - 1]} is no follow-up to any result."),
        };
        return new($"As a follow-up, {Titles[number - 1]}", question, LimitOf(code));
    }

    /// <summary>Whether a member of byway_query may stand for the parameter.</summary>
    public bool Takes(Parameter parameter) =>
        RouteQuestion.Limits.Contains(parameter) ? parameter == Limit : Question.Own.Contains(parameter);

    /// <summary>For such a parameter, a member that is zero is a value, and not the lack of one.</summary>
    public bool Needs(Parameter parameter) =>
        !ZeroIsUnset
        && (parameter == Limit || Question.Needs.Contains(parameter) || Question.ChosenBy.Contains(parameter));

    private static Question? QuestionOf(QuestionCode code) =>
        code switch
        {
            QuestionCode.Info => GraphFields.Question,
            QuestionCode.Path => PathQuestion.ToTarget,
            QuestionCode.Tree => TreeQuestion.Question,
            QuestionCode.Distances => PathQuestion.Question,
            >= QuestionCode.Route and <= QuestionCode.RouteWithinLength => RouteQuestion.Question,
            QuestionCode.Pareto => ParetoQuestion.Question,
            QuestionCode.Table => TableQuestion.Question,
            QuestionCode.LookAhead => RouteQuestion.LookAhead,
            QuestionCode.LookAheadTable => TableQuestion.LookAhead,
            QuestionCode.Strategy => RouteQuestion.Strategy,
            QuestionCode.StrategyTable => TableQuestion.Strategy,
            QuestionCode.Expected => RouteQuestion.Expected,
            QuestionCode.Game => GameQuestion.Question,
            QuestionCode.Replace => ReplaceQuestion.Question,
            QuestionCode.Vital => VitalQuestion.Question,
            QuestionCode.SimpleRoutes => KPathsQuestion.Question,
            QuestionCode.Recover => RecoverQuestion.Question,
            QuestionCode.Critical => CriticalQuestion.Question,
            _ => null,
        };

    private static Parameter? LimitOf(QuestionCode code) =>
        code switch
        {
            QuestionCode.RouteAlong => RouteQuestion.Along,
            QuestionCode.RouteWithinDeadline => RouteQuestion.Deadline,
            QuestionCode.RouteWithinLength => RouteQuestion.MaxLength,
            _ => null,
        };
}
