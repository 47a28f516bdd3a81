package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/spf13/cobra"

	"github.com/boardql/boardql/cmd/boardql/internal/console"
	"github.com/boardql/boardql/cmd/boardql/internal/tools"
	"github.com/boardql/boardql/cmd/boardql/internal/workspace"
	"github.com/boardql/boardql/internal/release"
)

// requestLimits is what one request to a server may cost.
type requestLimits struct {
	time      time.Duration
	mebibytes int64
	// parallel is how many requests may run at once.
	parallel int
}

func (a *app) serverFlags(cmd *cobra.Command, limits *requestLimits) {
	cmd.Flags().DurationVar(&limits.time, "query-timeout", time.Minute, "time limit per query")
	cmd.Flags().Int64Var(&limits.mebibytes, "query-memory", 1024, "memory limit per query, in `MiB`")
	a.tableFlag(cmd)
	a.inputFlags(cmd)
}

// withWorkspace opens the inputs, and keeps them up to date while a server runs. Ctrl-C is its normal end.
func (a *app) withWorkspace(
	ctx context.Context,
	inputs []string,
	limits requestLimits,
	serve func(*workspace.Workspace) error,
) error {
	const minMemory = 16
	if limits.time <= 0 || limits.mebibytes < minMemory {
		return fmt.Errorf("--query-timeout must be above zero, and --query-memory at least %d", minMemory)
	}
	options, err := a.optionsWithTables()
	if err != nil {
		return err
	}
	options.MemoryLimit = limits.mebibytes << 20
	options.OnInput = nil
	say := func(text string) { a.say("note: ", text) }
	space, err := workspace.Open(ctx, workspace.Config{Options: options, Inputs: inputs, Timeout: limits.time,
		Parallel: limits.parallel, Say: say})
	a.progress.clear()
	if err != nil {
		return err
	}
	defer space.Close()
	watching, stop := context.WithCancel(ctx)
	var watcher sync.WaitGroup
	watcher.Go(func() { space.Watch(watching) })
	err = serve(space)
	stop()
	watcher.Wait()
	if ctx.Err() != nil {
		return nil
	}
	return err
}

func (a *app) serveCommand() *cobra.Command {
	var address string
	limits := requestLimits{parallel: console.Parallel}
	cmd := &cobra.Command{
		Use:   "serve INPUT...",
		Short: "Open a console in the browser, with a board viewer",
		Long: `Serve a console for the browser, with an SQL editor, the reports, the checks and the board.
The first line of output is its URL. The inputs are read again when they change. Ctrl-C ends it.`,
		Example: `  boardql serve board.xml
  boardql serve released/ --table prices=prices.xlsx --listen 127.0.0.1:8000`,
		Args: arguments(1, 0),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			server, err := console.Listen(address)
			if err != nil {
				return err
			}
			defer server.Close()
			return a.withWorkspace(ctx, args, limits, func(space *workspace.Workspace) error {
				fmt.Fprintln(a.stdout, server.URL)
				if server.Public {
					fmt.Fprintln(a.stderr, "warning: other machines can connect to "+address+", without encryption; "+
						"anyone who has the token can read the designs")
				}
				a.say("", "open that URL in a browser; Ctrl-C stops the server")
				return server.Serve(ctx, space)
			})
		}),
	}
	cmd.Flags().StringVar(&address, "listen", "127.0.0.1:0", "the `ADDRESS` to listen on; port 0 picks a free port")
	a.serverFlags(cmd, &limits)
	return cmd
}

func (a *app) mcpCommand() *cobra.Command {
	var limits requestLimits
	cmd := &cobra.Command{
		Use:   "mcp INPUT...",
		Short: "Serve designs to an AI assistant over the Model Context Protocol",
		Long: `Serve the Model Context Protocol on standard input and output. The tools are tables,
query, report, check and render. They are read-only, and read no file but the inputs.`,
		Example: "  boardql mcp board.xml",
		Args:    arguments(1, 0),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			if slices.Contains(args, "-") {
				return errors.New("standard input carries the protocol, so it cannot be an input; name a file")
			}
			return a.withWorkspace(ctx, args, limits, func(space *workspace.Workspace) error {
				return tools.NewServer(space, release.Version()).Run(ctx, &mcp.StdioTransport{})
			})
		}),
	}
	a.serverFlags(cmd, &limits)
	return cmd
}
