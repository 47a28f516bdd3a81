package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/boardql/boardql/query"
)

func (a *app) renderCommand() *cobra.Command {
	var options query.RenderOptions
	var side, format string
	cmd := &cobra.Command{
		Use:   "render INPUT -o FILE",
		Short: "Draw a board as SVG or PNG",
		Example: `  boardql render board.xml -o top.png
  boardql render board.xml --side bottom -o bottom.svg
  boardql render board.xml --layers TOP,GND --highlight "SELECT geom FROM tracks WHERE net = 'CLK'" -o clk.png`,
		Args: arguments(1, 0),
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) (err error) {
			format = cmp.Or(format, strings.TrimPrefix(strings.ToLower(filepath.Ext(a.outFile)), "."), "svg")
			options.PNG = format == "png"
			options.Bottom = side == "bottom"
			switch {
			case format != "png" && format != "svg":
				return fmt.Errorf("render writes svg or png, not %s; name the file so, or give --format", format)
			case side != "top" && side != "bottom":
				return errors.New("--side is top or bottom")
			case a.outFile == "" && terminalWidth(a.stdout) > 0:
				return errors.New("a picture is not for a terminal; give -o FILE.svg or -o FILE.png")
			}
			options.Params, err = a.parameters()
			if err != nil {
				return err
			}
			options.Highlight, err = a.decode("--highlight", []byte(options.Highlight))
			if err != nil {
				return err
			}
			db, err := a.open(ctx, args, query.RenderSQL(), options.Highlight)
			if err != nil {
				return err
			}
			defer db.Close()
			return a.toDestination(func(out io.Writer) error {
				marked, err := db.Render(ctx, out, options)
				if err == nil && marked == 0 && options.Highlight != "" {
					a.say("warning: ", "the highlight marks nothing on this board")
				}
				return err
			})
		}),
	}
	cmd.Flags().StringVarP(&a.outFile, "output", "o", "", "write to this `FILE`, .svg or .png")
	cmd.Flags().StringVar(&format, "format", "", "svg or png (default: by the file's extension)")
	cmd.Flags().StringVar(&side, "side", "top", "the side to view: top or bottom")
	cmd.Flags().StringSliceVar(&options.Layers, "layers", nil,
		"draw these layers, the first on top, instead of the finished board")
	cmd.Flags().StringVar(&options.Highlight, "highlight", "",
		"highlight the geometry, or else the x and y, returned by this `SQL`")
	cmd.Flags().StringVar(&options.Design, "design", "", "the design to draw, if there are several")
	cmd.Flags().StringVar(&options.Board, "board", "", "the board or panel to draw, if there are several")
	cmd.Flags().IntVar(&options.Size, "size", 1600, "length of the image's longer side, in pixels")
	offer(cmd, "format", "svg", "png")
	offer(cmd, "side", "top", "bottom")
	a.paramFlags(cmd)
	a.inputFlags(cmd)
	return cmd
}
