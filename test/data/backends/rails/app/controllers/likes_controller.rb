class LikesController < ApplicationController
  private

  def records
    Like.all
  end

  def record_params
    params.require(:like).permit(:subject_type, :subject_id)
  end
end
