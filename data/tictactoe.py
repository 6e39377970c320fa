"""Play tic-tac-toe against a proof or certificate: python data/tictactoe.py FORMULA ARTIFACT."""

import sys

import dualcnf

LINES = ["012", "345", "678", "036", "147", "258", "048", "246"]


class Board:
    """You are X, the existential player. Cells are numbered 1 to 9, row by row."""

    def __init__(self, formula: str, artifact: str) -> None:
        self.game = dualcnf.Game(dualcnf.read(formula), artifact)
        self.cells = list("123456789")

    @property
    def over(self) -> bool:
        won = any(len({self.cells[int(cell)] for cell in line}) == 1 for line in LINES)
        return won or not any(map(str.isdigit, self.cells))

    def mark(self, cell: int) -> None:
        reply = self.game.move([self.game.block[cell - 1]], others_false=True)
        self.cells[cell - 1] = "X"
        for variable in reply:
            if variable > 0:
                self.cells[(variable - 1) % 9] = "O"

    def __str__(self) -> str:
        return "\n".join(" ".join(self.cells[row : row + 3]) for row in (0, 3, 6))


if __name__ == "__main__":
    board = Board(*sys.argv[1:3])
    while not board.over:
        if (answer := input(f"{board}\nYour cell: ").strip()).isdigit() and answer in board.cells:
            board.mark(int(answer))
    print(board)
