using Byway.Questions;

namespace Byway.Cli;

internal static class ExitCode
{
    public const int Answered = 0;
    public const int NoAnswer = 1;
    public const int BadInput = 2;
    public const int TimeLimit = 3;
    public const int ReaderGone = 141;

    /// <summary>Plus the signal's number, as a shell shows it.</summary>
    public const int BySignal = 128;

    public static int Of(Answer answer) =>
        answer.Outcome switch
        {
            Outcome.Unreachable or Outcome.Infeasible => NoAnswer,
            Outcome.TimeLimit => TimeLimit,
            _ => answer.FailsCheck ? NoAnswer : Answered,
        };
}
